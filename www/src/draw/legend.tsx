// What a picture's marks mean. The swatches are drawn by the same shapes as the picture.

import type { JSX } from "preact";

import { isTaught } from "../state";
import { Term } from "../ui";
import type { Word } from "../ui/glossary";
import { flow } from "./geometry";
import { Arrow, NodeShape } from "./shapes";

export interface LegendEntry {
  text: string;
  /** The word of the glossary that explains it. */
  word?: Word;
  shape: "node" | "arrow" | "line";
  look: string;
  struck?: boolean;
  current?: boolean;
  /** Drawn in place of the shape, in a box of 39 by 27. */
  swatch?: JSX.Element;
}

export const SWATCH = { width: 26, height: 18 };

function Swatch({ entry }: { entry: LegendEntry }): JSX.Element {
  const line = flow(
    [
      { x: 0, y: 13 },
      { x: 38, y: 13 },
    ],
    "x",
  );
  const inset = entry.current ? 8 : 0;
  const box = { x: 19.5, y: 13.5, width: 33 - inset, height: 22 - inset };
  return (
    <svg class="drawing" viewBox="0 0 39 27" aria-hidden="true">
      {entry.swatch ? (
        entry.swatch
      ) : entry.shape === "node" ? (
        <NodeShape node={{ ...entry, box, lines: [] }} />
      ) : (
        <Arrow curve={line} look={entry.look} headless={entry.shape === "line"} />
      )}
    </svg>
  );
}

export function Legend({ entries }: { entries: readonly LegendEntry[] }): JSX.Element {
  return (
    <ul class="legend wrap" aria-label="Legend">
      {entries
        .filter(({ word }) => !word || isTaught(word))
        .map((entry) => (
          <li class="row" key={entry.text}>
            <Swatch entry={entry} />
            {entry.word ? <Term word={entry.word}>{entry.text}</Term> : entry.text}
          </li>
        ))}
    </ul>
  );
}
