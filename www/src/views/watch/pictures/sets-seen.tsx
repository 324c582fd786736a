// The inclusion order among the sets that a phase has seen, or among a part of them.

import type { JSX } from "preact";
import { useCallback, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

import { layoutBands } from "../../../draw/bands";
import { scales } from "../../../draw/camera";
import { type Box, enclose, rectangle, scaleToFit, type Size } from "../../../draw/geometry";
import { Picture } from "../../../draw/picture";
import { type InclusionOrder, type Outline, useQuery } from "../../../engine";
import { work } from "../../../state";
import { selectSet, showNeighbourhood } from "../../../state/watch";
import { Button, count } from "../../../ui";
import { sharedNote } from "../../shared/captions";
import { growth, type Moment } from "../../shared/moment";
import { homeName } from "../../shared/rounds";
import { Dots } from "./dots";
import { setNode, setSize, statusLegend, UNSEEN_LEGEND } from "./looks";
import { OrderLines, pairsOf } from "./order-lines";
import { MoreOrLess } from "./portion";
import { WITNESS_LEGEND } from "./witnesses";

interface Props {
  moment: Moment;
  outline: Outline;
  room: Size;
}

/** For the size that names each band. */
const GUTTER = 22;
/** More sets than this are never all named at once. */
const MOST_NAMED = 40;
/** In selections. */
const STRETCH = { shortest: 2, longest: 8 };

/** Asks again only when the iteration leaves the stretch that is shown, or its phase or round. */
function useOrder(
  moment: Moment,
  atWork: Outline,
  stretch: number,
): InclusionOrder | null | undefined {
  const filters = {
    phase: work.phase.value,
    around: work.around.value,
    candidates: work.showCandidates.value,
    search: work.search.value,
    stretch,
    dots: !work.unabridged.value,
  };
  const refresh = JSON.stringify([growth(moment), filters]);
  const last = useRef<{ at: number; refresh?: string; order?: InclusionOrder | null }>({ at: 0 });
  const { order } = last.current;
  // Unless it spans the iteration last asked about, another answer is on its way.
  const holds =
    order &&
    [moment.at, last.current.at].every((at) => spans(order, at)) &&
    (order.scope.kind === "around" ||
      (order.phase === (filters.phase ?? atWork.phase) &&
        (order.phase !== "cyclic" || order.round === atWork.round)));
  if (!holds || last.current.refresh !== refresh) last.current = { at: moment.at, refresh };
  const query = { ...filters, at: last.current.at };
  return (last.current.order = useQuery(moment.run, "inclusion_order", [query], { refresh }));
}

function spans({ scope }: InclusionOrder, at: number): boolean {
  return scope.kind !== "stretch" || (scope.start <= at && at < scope.end);
}

function scopeNote(order: InclusionOrder, iterations: number): string {
  const { scope, sets, seen } = order;
  const home = homeName(order);
  const share = `${count(sets.length)} of ${home}'s ${count(seen, "set")}`;
  switch (scope.kind) {
    case "whole":
      if (seen === 0) return `There are no sets of ${home}.`;
      if (sets.length < seen) return `${share}: the filters leave out the rest.`;
      return `Every set of ${home}. A line leads up to a superset, and a number is a rank.`;
    case "stretch": {
      const last = Math.min(scope.end, iterations) - 1;
      return `${share}: those selected in iterations ${count(scope.start)} to ${count(last)}, and some of their witnesses, supersets and candidates.`;
    }
    case "around":
      return `${share}: one set, with some of its witnesses, subsets and supersets, and some sets built from it.`;
  }
}

function Band({ size, box, whole }: { size: number; box: Box; whole: Box }): JSX.Element {
  const stripe = rectangle({ ...box, x: whole.x - GUTTER / 2, width: whole.width + GUTTER }, 14);
  return (
    <g class="band">
      <rect {...stripe} rx={10} />
      <text transform={`translate(${stripe.x + 17} ${box.y}) rotate(-90)`}>
        {count(size, "atom")}
      </text>
    </g>
  );
}

/** It draws the iteration that was last answered, so it changes once, along with the other parts. */
export function SetsSeen({ moment, outline, room }: Props): JSX.Element | null {
  const unabridged = work.unabridged.value;
  // It only ever shrinks in one setting, so that the picture does not flicker between sizes.
  const setting = JSON.stringify([room, unabridged]);
  const [fitting, setFitting] = useState({ setting, stretch: STRETCH.longest });
  if (fitting.setting !== setting) setFitting({ setting, stretch: STRETCH.longest });
  const stretch = fitting.setting === setting ? fitting.stretch : STRETCH.longest;
  const shrink = useCallback(
    () => setFitting({ setting, stretch: Math.max(STRETCH.shortest, stretch - 2) }),
    [setting, stretch],
  );
  const order = useOrder(moment, outline, stretch);
  if (!order) return null;
  if (order.scope.kind === "whole" && order.sets.length > MOST_NAMED) {
    return <Dots order={order} at={outline.at} room={room} scope={scopeNote(order, 0)} />;
  }
  return (
    <Order
      order={order}
      at={outline.at}
      iterations={moment.iterations}
      room={room}
      abridged={stretch < STRETCH.longest && order.scope.kind !== "whole"}
      onCrowded={unabridged ? undefined : shrink}
    />
  );
}

interface OrderProps {
  order: InclusionOrder;
  at: number;
  iterations: number;
  room: Size;
  abridged: boolean;
  /** Called when the sets are too many to be read in the room. */
  onCrowded?: () => void;
}

function Order({ order, at, iterations, room, abridged, onCrowded }: OrderProps): JSX.Element {
  const { sets } = order;
  const shape = JSON.stringify([sets.map(({ id }) => id), room]);
  const { boxes, bands } = useMemo(() => {
    const items = sets.map((set) => ({ ...setSize(set), band: set.size }));
    return layoutBands(items, pairsOf(order), { ...room, width: room.width - GUTTER }, true);
  }, [shape]);

  const placed = sets.flatMap((set, place) => (boxes[place] ? [{ set, box: boxes[place] }] : []));
  const whole = enclose(boxes);
  const bounds = enclose([{ ...whole, x: whole.x - GUTTER / 2, width: whole.width + GUTTER }], 24);
  const isWhole = order.scope.kind === "whole";
  // To see all of a phase is worth smaller type, and failing that, the names.
  const isCrowded = scaleToFit(bounds, room) < scales()[isWhole ? "smallest" : "readable"];
  useLayoutEffect(() => {
    if (isCrowded && !isWhole) onCrowded?.();
  }, [order, room, onCrowded === undefined]);
  if (isCrowded && isWhole && onCrowded) {
    return <Dots order={order} at={at} room={room} scope={scopeNote(order, iterations)} />;
  }
  const chosen = work.selection.value;
  const missing = chosen !== null && !sets.some(({ id }) => id === chosen);
  const nodes = placed.map(({ set, box }) => setNode(set, box, at));
  const centre = placed.find(
    ({ set }) => order.scope.kind === "around" && set.id === order.scope.set,
  );
  return (
    <Picture
      name="lattice"
      title={`Sets by inclusion, in ${homeName(order)} after iteration ${at}`}
      shape={shape}
      bounds={bounds}
      home={centre?.box}
      nodes={nodes}
      legend={[...statusLegend(order.phase, sets), UNSEEN_LEGEND, WITNESS_LEGEND]}
      note={`${scopeNote(order, iterations)} ${sharedNote(order.shared, "set")}`}
      more={<MoreOrLess abridged={abridged} />}
      hint={
        missing && (
          <Button small onClick={() => showNeighbourhood(chosen)}>
            Go to the selected set
          </Button>
        )
      }
      onSelect={(key) => selectSet(key === null ? null : Number(key))}
    >
      {bands.map(({ band, box }) => (
        <Band size={band} box={box} whole={whole} />
      ))}
      <OrderLines order={order} nodes={nodes} at={at} />
    </Picture>
  );
}
