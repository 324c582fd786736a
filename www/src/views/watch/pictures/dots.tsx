// All the sets of a phase as dots, where their names would not fit.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import { layoutDots } from "../../../draw/dots";
import { enclose, rectangle, type Size } from "../../../draw/geometry";
import { Picture } from "../../../draw/picture";
import type { PictureNode } from "../../../draw/shapes";
import { textSize } from "../../../draw/text";
import type { InclusionOrder } from "../../../engine";
import { work } from "../../../state";
import { selectSet } from "../../../state/watch";
import { count } from "../../../ui";
import { homeName } from "../../shared/rounds";
import { OrderLines } from "./order-lines";
import { setNode, statusLegend, UNSEEN_LEGEND } from "./looks";
import { WITNESS_LEGEND } from "./witnesses";

interface Props {
  order: InclusionOrder;
  at: number;
  room: Size;
  /** Which sets these are. */
  scope: string;
}

/** For the size that names each row. */
const GUTTER = 76;
const MARGIN = 16;
/** A row that is lower shares its name with those after it. */
const LOWEST_NAMED_ROW = 14;

function asDot({ badge, ...node }: PictureNode): PictureNode {
  const fits = badge !== undefined && textSize([badge], 0.88).width + 4 <= node.box.width;
  return { ...node, tag: undefined, lines: fits ? [badge] : [], round: true };
}

export function Dots({ order, at, room, scope }: Props): JSX.Element {
  const { sets } = order;
  const shape = JSON.stringify(["dots", sets.map(({ id }) => id), room]);
  const { boxes, rows } = useMemo(() => {
    const inner = { width: room.width - GUTTER - 2 * MARGIN, height: room.height - 2 * MARGIN };
    return layoutDots(
      sets.map(({ size }) => size),
      inner,
    );
  }, [shape]);
  const named = sets.flatMap((set, place) => (boxes[place] ? setNode(set, boxes[place], at) : []));
  const nodes = named.map(asDot);
  const stripes = rows.map(({ size, box }) => {
    return { size, box: { ...box, x: box.x - GUTTER / 2, width: box.width + GUTTER + 8 } };
  });
  const every = Math.ceil(LOWEST_NAMED_ROW / Math.min(...rows.map(({ box }) => box.height)));
  const whole = enclose(stripes.map(({ box }) => box));
  // The goal and the set that holds initially are named beside their dots, towards the middle.
  const names = named.flatMap(({ box, tag }) => {
    if (!tag) return [];
    const reach = (box.width + textSize([tag], 0.88).width) / 2 + 8;
    const x = box.x + (box.x < whole.x ? reach : -reach);
    const isFree = !boxes.some((it) => it !== box && it.y === box.y && Math.abs(it.x - x) < reach);
    return isFree ? (
      <text class="dot-name" x={x} y={box.y + 4}>
        {tag}
      </text>
    ) : (
      []
    );
  });
  return (
    <Picture
      whole
      name="lattice"
      title={`Sets by inclusion, in ${homeName(order)} after iteration ${at}`}
      shape={shape}
      bounds={enclose([whole], MARGIN / 2)}
      nodes={nodes}
      legend={[...statusLegend(order.phase, sets), UNSEEN_LEGEND, WITNESS_LEGEND]}
      note={`${scope} In a row, older sets are to the left. Point at a dot for its atoms.`}
      more={
        <button type="button" class="go-to" onClick={() => (work.unabridged.value = true)}>
          Name the sets
        </button>
      }
      onSelect={(key) => selectSet(key === null ? null : Number(key))}
      over={names}
    >
      {stripes.map(({ size, box }, place) => (
        <g class="band">
          {place % 2 === 0 && <rect {...rectangle(box)} rx={4} />}
          {place % every === 0 && (
            <text x={box.x - box.width / 2 + GUTTER / 2} y={box.y + 4}>
              {count(size, "atom")}
            </text>
          )}
        </g>
      ))}
      <OrderLines order={order} nodes={nodes} at={at} />
    </Picture>
  );
}
