// The witness edges of a lattice.

import type { JSX } from "preact";

import { arch, bow, type Box } from "../../../draw/geometry";
import { headClear } from "../../../draw/heads";
import type { LegendEntry } from "../../../draw/legend";
import { Arrow, overhangs, type PictureNode } from "../../../draw/shapes";
import type { SetId, StatusChange, Witness } from "../../../engine";
import { isTaught, work } from "../../../state";
import { selectedAt } from "../../shared/moment";

export interface Witnessed {
  id: SetId;
  latest: StatusChange;
  witnesses: Witness[];
  box: Box;
}

export const WITNESS_LEGEND: LegendEntry = {
  text: "witness",
  shape: "arrow",
  look: "witness near",
  word: "witness",
};

interface Props {
  sets: Witnessed[];
  at: number;
  /** All that the picture draws over the arrows. */
  nodes: readonly PictureNode[];
}

/** Those of the selected set and of this iteration's always show, and stand out. */
export function WitnessArrows({ sets, at, nodes }: Props): JSX.Element {
  const covers = overhangs(nodes);
  const boxes = new Map(sets.map(({ id, box }) => [id, box]));
  const arrows = sets.flatMap(({ id, latest, witnesses, box }) => {
    const selected = selectedAt(latest) ?? Infinity;
    const near = selected === at || work.selection.value === id;
    if (!near && !(work.showWitnesses.value && selected <= at)) return [];
    return [...new Set(witnesses.map(({ set }) => set))].map((witness) => {
      const target = boxes.get(witness);
      if (!target) return null;
      const curve = target.y === box.y ? arch(box, target) : bow(box, target);
      return <Arrow curve={headClear(curve, covers)} look={near ? "witness near" : "witness"} />;
    });
  });
  return <g>{isTaught("witness") && arrows}</g>;
}
