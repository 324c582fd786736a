// What the panels of a world's picture are made of.

import type { Box, Point } from "../../../draw/geometry";
import type { PictureNode } from "../../../draw/shapes";
import { textSize } from "../../../draw/text";
import type { WorldMark, WorldTone } from "../../../engine";

/** A token or a lamp. One that keeps its key from a state to the next glides to its new place. */
export interface Chip {
  key: string;
  text: string;
  box: Box;
  look: string;
  tone: WorldTone;
}

/** The symbol of a badge. */
export interface Glyph extends Point {
  predicate: number;
  tone: WorldTone;
  size: number;
}

export interface Caption extends Point {
  text: string;
}

export interface Panel {
  /** The room that it takes. */
  boxes: Box[];
  nodes: PictureNode[];
  chips: Chip[];
  glyphs: Glyph[];
  captions: Caption[];
  /** Paths of the ground under towers. */
  floors: string[];
}

export const CHIP_HEIGHT = 18;

export function emptyPanel(): Panel {
  return { boxes: [], nodes: [], chips: [], glyphs: [], captions: [], floors: [] };
}

export function chipWidth(text: string): number {
  return textSize([text], 11.5 / 13).width + 12;
}

export function isGoal({ tone }: { tone: WorldTone }): boolean {
  return tone === "goal" || tone === "shunned";
}

/** Whether it tells of this state or set, and not of the goal or of what always holds in a set. */
export function isAsked(mark: WorldMark): boolean {
  return !isGoal(mark) && mark.tone !== "faint";
}

const PREFIXES: Record<WorldTone, string> = {
  solid: "",
  faint: "",
  off: "",
  gained: "+ ",
  lost: "− ",
  barred: "not ",
  goal: "goal: ",
  shunned: "goal: not ",
};

export function worded(tone: WorldTone, text: string): string {
  return PREFIXES[tone] + text;
}

/** For a tooltip or a screen reader. */
export function describe(name: string, marks: readonly WorldMark[]): string {
  const facts = marks.map(({ tone, fact }) => worded(tone, fact));
  return facts.length > 0 ? `${name}: ${facts.join(", ")}` : name;
}

export function groupBy<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** A row of symbols, one for each predicate. A goal's ring goes round the symbol of its fact. */
export function glyphRow(
  marks: readonly WorldMark[],
  where: (at: number, count: number) => Point,
  size: number,
): Glyph[] {
  const badges = marks.filter(({ role }) => role === "badge");
  let predicates = badges.map(({ predicate }) => predicate);
  if (predicates.length > 1) predicates = [...new Set(predicates)].sort((a, b) => a - b);
  return badges.map(({ predicate, tone }) => {
    const { x, y } = where(predicates.indexOf(predicate), predicates.length);
    return { x, y, predicate, tone, size };
  });
}
