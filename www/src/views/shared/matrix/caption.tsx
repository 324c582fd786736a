// The legend and the note of a matrix.

import type { JSX } from "preact";

import type { LegendEntry } from "../../../draw/legend";
import { type MatrixTile, type Phase, PHASES, type PlayedSets } from "../../../engine";
import { count } from "../../../ui";
import type { Word } from "../../../ui/glossary";
import { box } from "./frame";
import { atomMark } from "./margins";

export function legendOf(seen: ReadonlySet<Phase>): LegendEntry[] {
  const entry = (text: string, look: string, path: string, word?: Word): LegendEntry => {
    const swatch: JSX.Element = <path class={look} d={path} />;
    return { text, shape: "node", look, swatch, word };
  };
  const phases = PHASES.filter((phase) => seen.has(phase));
  return [
    ...phases.map((phase) => entry(`${phase} phase`, `cell ${phase}`, box(8, 2, 24, 23), "phase")),
    entry("initial", "atom-initial", atomMark("initial", 20, 13.5, 19)),
    entry("goal", "atom-goal", atomMark("goal", 20, 13.5, 19)),
    entry("played by the policy", "played", box(8, 7, 24, 13), "policy"),
    entry("removed from the antichain", "removed", box(8, 7, 24, 13), "replaced"),
  ];
}

export function noteOn(
  columns: number,
  rows: number,
  tile: MatrixTile | undefined,
  played: PlayedSets | null | undefined,
): string {
  if (columns === 0) return "The run has selected no set, so the matrix has no column.";
  const sentences = [
    `The columns are ${count(columns, "selected set")}, and the rows ${count(rows, "atom")}. A cell is filled if the set has the atom.`,
    tile &&
      tile.stride > 1 &&
      `A stripe stands for ${count(tile.stride)} sets, and its colour is deeper where more of them have the atom.`,
    played?.whole === false && "The policy may use more sets than those marked as played.",
  ];
  return sentences.filter(Boolean).join(" ");
}
