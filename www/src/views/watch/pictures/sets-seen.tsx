// The inclusion order among the sets that a phase has seen, or among a part of them.

import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";

import { layoutBands } from "../../../draw/bands";
import { type Box, enclose, rectangle, type Size } from "../../../draw/geometry";
import { Picture } from "../../../draw/picture";
import { type InclusionOrder, type Phase, useQuery } from "../../../engine";
import { selection } from "../../../state";
import { Button, count } from "../../../ui";
import { growth, type Moment, stageAt } from "../moment";
import { around, search, selectSet, showCandidates, showNeighbourhood } from "../state";
import { Inclusions } from "./inclusions";
import { setNode, setSize, sharedNote, stageLegend, UNSEEN_LEGEND } from "./looks";
import { WITNESS_LEGEND, WitnessArrows } from "./witnesses";

interface Props {
  moment: Moment;
  phase: Phase;
  room: Size;
}

/** For the size that names each band. */
const GUTTER = 22;

/** Asks again only when the iteration leaves the stretch that is shown. */
function useOrder(moment: Moment, phase: Phase): InclusionOrder | null | undefined {
  const filters = {
    phase,
    around: around.value,
    candidates: showCandidates.value,
    search: search.value,
  };
  const refresh = JSON.stringify([growth(moment), filters]);
  const last = useRef({ at: moment.at, refresh, start: 0, end: Infinity });
  const { start, end } = last.current;
  if (last.current.refresh !== refresh || moment.at < start || moment.at >= end) {
    Object.assign(last.current, { at: moment.at, refresh });
  }
  const query = { ...filters, at: last.current.at };
  const order = useQuery(moment.run, "inclusion_order", [query], { refresh });
  const { scope } = order ?? {};
  const range = scope?.kind === "stretch" ? scope : { start: 0, end: scope ? Infinity : 0 };
  // An answer about another stretch is on its way out, and must not hold the iteration back.
  const fits = range.start <= query.at && query.at < range.end;
  Object.assign(last.current, fits ? { start: range.start, end: range.end } : { start: 0, end: 0 });
  return order;
}

function scopeNote({ scope, sets, seen, phase }: InclusionOrder, iterations: number): string {
  const share = `${count(sets.length)} of the ${phase} phase's ${count(seen, "set")}`;
  switch (scope.kind) {
    case "whole":
      if (seen === 0) return `The ${phase} phase has no sets.`;
      if (sets.length < seen) return `${share}: the filters leave out the rest.`;
      return `Every set of the ${phase} phase. A line leads up to a superset, and a number is a rank.`;
    case "stretch": {
      const last = Math.min(scope.end, iterations) - 1;
      return `${share}: those selected in iterations ${count(scope.start)} to ${count(last)}, and some of their witnesses, supersets and candidates.`;
    }
    case "around":
      return `${share}: one set, and the first of its witnesses, subsets, supersets and the sets built from it.`;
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

export function SetsSeen({ moment, phase, room }: Props): JSX.Element | null {
  const { at } = moment;
  const order = useOrder(moment, phase);
  const sets = order?.sets ?? [];
  const places = new Map(sets.map(({ id }, place) => [id, place]));
  const pairs = (order?.inclusions ?? []).map(
    ([low, high]) => [places.get(low) ?? 0, places.get(high) ?? 0] as const,
  );
  const shape = JSON.stringify([[...places.keys()], room]);
  const { boxes, bands } = useMemo(() => {
    const items = sets.map((set) => ({ ...setSize(set), band: set.size }));
    return layoutBands(items, pairs, { ...room, width: room.width - GUTTER }, true);
  }, [shape]);
  if (!order) return null;

  const placed = sets.flatMap((set, place) => (boxes[place] ? [{ set, box: boxes[place] }] : []));
  const built = sets.map((set) => stageAt(set, at) !== "unseen");
  const whole = enclose(boxes);
  const chosen = selection.value;
  const missing = chosen !== null && !places.has(chosen);
  const witnessed = placed.map(({ set, box }) => ({
    ...set,
    box,
    witnesses: set.witnesses.map((w) => w.set),
  }));
  const centre = placed.find(
    ({ set }) => order.scope.kind === "around" && set.id === order.scope.set,
  );
  return (
    <Picture
      name="lattice"
      title={`Sets by inclusion, in the ${order.phase} phase after iteration ${at}`}
      shape={shape}
      bounds={enclose([{ ...whole, x: whole.x - GUTTER / 2, width: whole.width + GUTTER }], 24)}
      home={centre?.box}
      nodes={placed.map(({ set, box }) => setNode(set, box, order.phase, at))}
      legend={[...stageLegend(order.phase, sets), UNSEEN_LEGEND, WITNESS_LEGEND]}
      note={`${scopeNote(order, moment.iterations)} ${sharedNote(order.shared, "set")}`}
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
        <Band key={band} size={band} box={box} whole={whole} />
      ))}
      <Inclusions boxes={boxes} pairs={pairs} look="inclusion" />
      <Inclusions
        boxes={boxes}
        pairs={pairs.filter(([low, high]) => built[low] && built[high])}
        look={`inclusion covered ${order.phase}`}
      />
      <WitnessArrows sets={witnessed} at={at} />
    </Picture>
  );
}
