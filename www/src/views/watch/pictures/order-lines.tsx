// The lines between the sets seen: inclusions, and witnesses.

import type { JSX } from "preact";

import type { PictureNode } from "../../../draw/shapes";
import type { InclusionOrder } from "../../../engine";
import { statusAt } from "../../shared/moment";
import { Inclusions } from "./inclusions";
import { WitnessArrows } from "./witnesses";

/** The inclusions, as places among the order's sets. */
export function pairsOf({ sets, inclusions }: InclusionOrder): (readonly [number, number])[] {
  const places = new Map(sets.map(({ id }, place) => [id, place]));
  return inclusions.map(([low, high]) => [places.get(low) ?? 0, places.get(high) ?? 0] as const);
}

interface Props {
  order: InclusionOrder;
  /** One for each of its sets. */
  nodes: readonly PictureNode[];
  at: number;
}

export function OrderLines({ order, nodes, at }: Props): JSX.Element {
  const boxes = nodes.map(({ box }) => box);
  const pairs = pairsOf(order);
  const built = order.sets.map((set) => statusAt(set, at) !== "unseen");
  const witnessed = order.sets.flatMap((set, place) => {
    const box = boxes[place];
    return box ? { ...set, box } : [];
  });
  return (
    <>
      <Inclusions boxes={boxes} pairs={pairs} look="inclusion" />
      <Inclusions
        boxes={boxes}
        pairs={pairs.filter(([low, high]) => built[low] && built[high])}
        look={`inclusion covered ${order.phase}`}
      />
      <WitnessArrows sets={witnessed} at={at} nodes={nodes} />
    </>
  );
}
