// Labels are set in a monospaced font, so their size is known without a browser's help.

import type { Size } from "./geometry";

export const LINE_HEIGHT = 17;
/** For the 13 pixels of `.node text`, with a little to spare for the wider fonts. */
const CHARACTER_WIDTH = 7.9;
const LONGEST_LINE = 34;

/**
 * Cuts from the middle, since ground names differ most at their ends. A state of a goal's automaton
 * keeps its start, which says what is due first.
 */
export function shorten(name: string, most = LONGEST_LINE): string {
  const characters = [...name];
  if (characters.length <= most) return name;
  if (name.startsWith("(still to ")) return `${characters.slice(0, most - 1).join("")}…`;
  const head = Math.ceil((most - 1) / 2);
  return `${characters.slice(0, head).join("")}…${characters.slice(head + 1 - most).join("")}`;
}

/** Scripts of East Asia, and emoji, take two columns a character. */
function columns(line: string): number {
  return [...line].reduce((sum, letter) => sum + (letter >= "\u2e80" ? 2 : 1), 0);
}

export function textSize(lines: readonly string[], scale = 1): Size {
  return {
    width: Math.max(1, ...lines.map(columns)) * CHARACTER_WIDTH * scale,
    height: Math.max(1, lines.length) * LINE_HEIGHT * scale,
  };
}

/** Breaks a name at its blanks into at most three lines, which need not be under `leastWidth`. */
export function wrap(name: string, leastWidth: number): string[] {
  const width = Math.max(leastWidth, name.length / 2);
  const lines: string[] = [];
  for (const word of name.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && (lines.length === 3 || last.length + 1 + word.length <= width)) {
      lines[lines.length - 1] = `${last} ${word}`;
    } else {
      lines.push(word);
    }
  }
  return lines.map((line) => shorten(line));
}
