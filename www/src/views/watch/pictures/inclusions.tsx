// The lines of a Hasse diagram.

import type { JSX } from "preact";

import type { Box } from "../../../draw/geometry";

interface Props {
  boxes: readonly Box[];
  /** Places in `boxes`: a set, and a superset. */
  pairs: readonly (readonly [number, number])[];
  look: string;
}

/** They are one path, since there can be hundreds. */
export function Inclusions({ boxes, pairs, look }: Props): JSX.Element {
  const lines = pairs.map(([low, high]) => {
    const [from, to] = [boxes[low], boxes[high]];
    return from && to
      ? `M${from.x} ${from.y - from.height / 2}L${to.x} ${to.y + to.height / 2}`
      : "";
  });
  return <path class={look} d={lines.join("")} />;
}
