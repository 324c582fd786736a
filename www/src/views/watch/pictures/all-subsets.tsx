// The whole lattice of a tiny task, with the upward closure of the antichain shaded.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import { enclose, type Size } from "../../../draw/geometry";
import type { LegendEntry } from "../../../draw/legend";
import { Picture } from "../../../draw/picture";
import { type PictureNode } from "../../../draw/shapes";
import { type Phase, type SetStatus, type Subset, type SetNode, useQuery } from "../../../engine";
import { isTaught, work } from "../../../state";
import { nameViolations, selectedSpot, selectSet, selectSpot } from "../../../state/watch";
import { count } from "../../../ui";
import { growth, type Moment, selectedAt, STATUS_NAMES, statusAt } from "../../shared/moment";
import { homeName, outerName } from "../../shared/rounds";
import { Inclusions } from "./inclusions";
import { showsRank, statusLegend } from "./looks";
import { Closure, layoutSubsets, type Placed, tagOf } from "./subset-layout";
import { WITNESS_LEGEND, WitnessArrows } from "./witnesses";

/** Whose antichain is drawn. */
interface Home {
  phase: Phase;
  round: number;
}

interface Props extends Home {
  moment: Moment;
  room: Size;
}

const OUTER_LOOK = "subset weak covered";
const MUTEX_LEGEND: LegendEntry = {
  text: "mutex",
  shape: "node",
  look: "subset",
  struck: true,
  word: "mutex",
};
/** A subset can be pooled more than once. The copy that came furthest stands for it. */
const PREFERRED: SetStatus[] = ["basis", "removed", "pooled", "skipped"];

const isOf = (own: Home, { phase, round }: Home): boolean =>
  own.phase === phase && own.round === round;

function historyAt(subset: Subset, home: Home, at: number): SetNode | undefined {
  const histories = subset.histories.filter((history) => isOf(history, home));
  const shown = isTaught("pool") ? PREFERRED : PREFERRED.slice(0, 2);
  return shown.flatMap((status) =>
    histories.filter((history) => statusAt(history, at) === status),
  )[0];
}

function isCovered({ covers, rounds }: Subset, { phase, round }: Home, at: number): boolean {
  const cover =
    phase === "cyclic"
      ? rounds.find((own) => own.round === round)
      : covers.find((own) => own.phase === phase)?.sets[0];
  return (cover?.at ?? Infinity) <= at;
}

/** Whether it is in the region of so many rounds before. The weak phase is round 0. */
function wasCovered(subset: Subset, { round }: Home, before: number): boolean {
  const home: Home = { phase: round === before ? "weak" : "cyclic", round: round - before };
  return round >= before && isCovered(subset, home, Number.MAX_SAFE_INTEGER);
}

function subsetNode(
  subset: Subset,
  place: number,
  { box, lines }: Placed,
  home: Home,
  at: number,
): PictureNode {
  const history = historyAt(subset, home, at);
  const status = history && statusAt(history, at);
  const covered = isCovered(subset, home, at);
  const isOuter = !covered && wasCovered(subset, home, 1);
  const isLost = !wasCovered(subset, home, 1) && wasCovered(subset, home, 2) && !subset.mutex;
  const rank = status && showsRank(status) ? count(history.rank ?? 0) : undefined;
  const spot = selectedSpot();
  const facts = [
    `{${subset.atoms.join(" ")}}`,
    status && STATUS_NAMES[status],
    rank && `rank ${rank}`,
    covered ? "covered" : "not covered",
    isOuter && `in ${outerName(home.round)}`,
    isLost && "lost by the round before",
    subset.mutex && "violates a mutex",
    tagOf(subset),
  ];
  return {
    key: String(place),
    box,
    lines,
    look:
      isOuter && !status
        ? OUTER_LOOK
        : `${status ?? "subset"} ${home.phase} ${covered ? "covered" : ""}`,
    description: facts.filter(Boolean).join(", "),
    badge: isLost ? "lost" : rank,
    tag: tagOf(subset),
    struck: subset.mutex !== null && isTaught("mutex"),
    current: history && selectedAt(history.latest) === at,
    selected:
      spot?.kind === "subset"
        ? spot.place === place
        : subset.histories.some(({ id }) => id === work.selection.value),
  };
}

export function AllSubsets({ moment, room, ...home }: Props): JSX.Element | null {
  const { run, at } = moment;
  const { phase, round } = home;
  const lattice = useQuery(run, "subset_lattice", [], { refresh: growth(moment) });
  const violations = lattice?.subsets.filter(({ mutex }) => mutex).length ?? 0;
  const named = nameViolations(lattice?.subsets.length ?? 0);
  const shape = JSON.stringify([lattice?.subsets.length, named || violations, room]);
  const layout = useMemo(() => (lattice ? layoutSubsets(lattice, named, room) : []), [shape]);
  if (!lattice) return null;

  const boxes = layout.map(({ box }) => box);
  const placed = lattice.subsets.flatMap((subset, place) => {
    const spot = layout[place];
    return spot ? [{ ...spot, subset, covered: isCovered(subset, home, at) }] : [];
  });
  const sets = placed.flatMap(({ subset, box }) =>
    subset.histories
      .filter((history) => isOf(history, home))
      .map((history) => ({ ...history, box })),
  );
  // The closure is upward, so an edge lies in it if its lower end does.
  const coveredEdges = lattice.inclusions.filter(([low]) => placed[low]?.covered);
  // Lines that lead up to a mutex violation are most of all lines, and matter least.
  const lines = (toViolations: boolean): JSX.Element => {
    const wanted = ([, high]: [number, number]): boolean =>
      Boolean(placed[high]?.subset.mutex) === toViolations;
    return (
      <>
        <Inclusions boxes={boxes} pairs={lattice.inclusions.filter(wanted)} look="inclusion" />
        <Inclusions
          boxes={boxes}
          pairs={coveredEdges.filter(wanted)}
          look={`inclusion covered ${phase}`}
        />
      </>
    );
  };
  const select = (key: string | null): void => {
    const subset = key === null ? undefined : lattice.subsets[Number(key)];
    const history = subset && historyAt(subset, home, at);
    if (subset && !history) selectSpot({ kind: "subset", place: Number(key), set: null });
    else selectSet(history?.id ?? null);
  };
  const nodes = placed.map((node, place) => subsetNode(node.subset, place, node, home, at));
  const legend: LegendEntry[] = [
    ...statusLegend(phase, sets),
    { text: "upward closure", shape: "node", look: `closure ${phase}`, word: "upward closed" },
    ...(round > 0 ? [{ text: "region before", shape: "node", look: OUTER_LOOK } as const] : []),
    ...(violations > 0 ? [MUTEX_LEGEND] : []),
    WITNESS_LEGEND,
  ];

  return (
    <Picture
      name="lattice"
      title={`All subsets, in ${homeName(home)} after iteration ${at}`}
      shape={shape}
      bounds={enclose(boxes, 18)}
      nodes={nodes}
      legend={legend}
      note={`${round > 0 ? `Round ${round} grows inside ${outerName(round)}. ` : ""}Every set of the atoms that the goal or an action depends on. A line upwards adds one atom${isTaught("rank") ? ", and a number is a rank" : ""}.`}
      onSelect={select}
      home={boxes[0]}
    >
      <Closure nodes={placed} inclusions={coveredEdges} phase={phase} />
      <g class="faint">{lines(true)}</g>
      {lines(false)}
      <WitnessArrows sets={sets} at={at} nodes={nodes} />
    </Picture>
  );
}
