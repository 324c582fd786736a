// The witness edges of a lattice.

import type { JSX } from "preact";

import { arch, bow, type Box } from "../../../draw/geometry";
import type { LegendEntry } from "../../../draw/legend";
import { Arrow } from "../../../draw/shapes";
import type { StatusChange, SetId } from "../../../engine";
import { selection } from "../../../state";
import { showWitnesses } from "../../../state/watch";
import { selectedAt } from "../../shared/moment";

export interface Witnessed {
  id: SetId;
  latest: StatusChange;
  witnesses: SetId[];
  box: Box;
}

export const WITNESS_LEGEND: LegendEntry = {
  text: "witness",
  shape: "arrow",
  look: "witness near",
};

/** Those of the selected set and of this iteration's always show, and stand out. */
export function WitnessArrows({ sets, at }: { sets: Witnessed[]; at: number }): JSX.Element {
  const boxes = new Map(sets.map(({ id, box }) => [id, box]));
  const arrows = sets.flatMap(({ id, latest, witnesses, box }) => {
    const selected = selectedAt(latest) ?? Infinity;
    const near = selected === at || selection.value === id;
    if (!near && !(showWitnesses.value && selected <= at)) return [];
    return [...new Set(witnesses)].map((witness) => {
      const target = boxes.get(witness);
      if (!target) return null;
      const curve = target.y === box.y ? arch(box, target) : bow(box, target);
      return <Arrow curve={curve} look={near ? "witness near" : "witness"} />;
    });
  });
  return <g>{arrows}</g>;
}
