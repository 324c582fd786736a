// The whole lattice of a tiny task, with the upward closure of the antichain shaded.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import { layoutBands } from "../../../draw/bands";
import { type Box, enclose, rectangle, type Size } from "../../../draw/geometry";
import type { LegendEntry } from "../../../draw/legend";
import { Picture } from "../../../draw/picture";
import { nodeSize, type PictureNode } from "../../../draw/shapes";
import { shorten } from "../../../draw/text";
import { type Phase, type Subset, type SubsetLife, useQuery } from "../../../engine";
import { selection } from "../../../state";
import { count } from "../../../ui";
import { growth, type Moment, selectedAt, type Stage, STAGE_NAMES, stageAt } from "../moment";
import { selectedSpot, selectSet, selectSpot } from "../state";
import { Inclusions } from "./inclusions";
import { isSelectedYet, stageLegend } from "./looks";
import { WITNESS_LEGEND, WitnessArrows } from "./witnesses";

interface Props {
  moment: Moment;
  phase: Phase;
  room: Size;
}

/** A subset can be pooled more than once. Its liveliest copy stands for it. */
const LIVELIEST: Stage[] = ["basis", "removed", "pooled", "skipped"];

function lifeAt(subset: Subset, phase: Phase, at: number): SubsetLife | undefined {
  const lives = subset.lives.filter((life) => life.phase === phase);
  return LIVELIEST.flatMap((stage) => lives.filter((life) => stageAt(life, at) === stage))[0];
}

const linesOf = ({ atoms }: Subset): string[] =>
  atoms.length > 0 ? atoms.map((name) => shorten(name)) : ["∅"];
const tagOf = (subset: Subset): string | undefined =>
  subset.initial ? "initial state" : undefined;
const isCovered = (subset: Subset, phase: Phase, at: number): boolean =>
  (subset[phase]?.at ?? Infinity) <= at;

function subsetNode(
  subset: Subset,
  place: number,
  box: Box,
  phase: Phase,
  at: number,
): PictureNode {
  const life = lifeAt(subset, phase, at);
  const stage = life && stageAt(life, at);
  const covered = isCovered(subset, phase, at);
  const rank = stage && isSelectedYet(stage) ? count(life.rank ?? 0) : undefined;
  const spot = selectedSpot();
  const facts = [
    `{${subset.atoms.join(", ")}}`,
    stage && STAGE_NAMES[stage],
    rank && `rank ${rank}`,
    covered ? "covered" : "not covered",
    subset.mutex && "violates a mutex",
    tagOf(subset),
  ];
  return {
    key: String(place),
    box,
    lines: linesOf(subset),
    look: `${stage ?? "subset"} ${phase} ${covered ? "covered" : ""}`,
    description: facts.filter(Boolean).join(", "),
    badge: rank,
    tag: tagOf(subset),
    struck: subset.mutex !== null,
    current: life && selectedAt(life.fate) === at,
    selected:
      spot?.kind === "subset"
        ? spot.place === place
        : subset.lives.some(({ id }) => id === selection.value),
  };
}

export function AllSubsets({ moment, phase, room }: Props): JSX.Element | null {
  const { run, at } = moment;
  const lattice = useQuery(run, "subset_lattice", [], { refresh: growth(moment) });
  const boxes = useMemo(() => {
    const items = (lattice?.subsets ?? []).map((subset) => ({
      ...nodeSize(linesOf(subset), tagOf(subset)),
      band: subset.atoms.length,
    }));
    return layoutBands(items, lattice?.inclusions ?? [], room, false).boxes;
  }, [lattice?.subsets.length]);
  if (!lattice) return null;

  const placed = lattice.subsets.flatMap((subset, place) => {
    const box = boxes[place];
    return box ? [{ subset, box, covered: isCovered(subset, phase, at) }] : [];
  });
  const sets = placed.flatMap(({ subset, box }) =>
    subset.lives.filter((life) => life.phase === phase).map((life) => ({ ...life, box })),
  );
  // The closure is upward, so an edge lies in it if its lower end does.
  const coveredEdges = lattice.inclusions.filter(([low]) => placed[low]?.covered);
  const select = (key: string | null): void => {
    const subset = key === null ? undefined : lattice.subsets[Number(key)];
    const life = subset && lifeAt(subset, phase, at);
    if (subset && !life) selectSpot({ kind: "subset", place: Number(key), set: null });
    else selectSet(life?.id ?? null);
  };
  const legend: LegendEntry[] = [
    ...stageLegend(phase, ["basis", "removed", "pooled", "skipped"]),
    { text: "upward closure", shape: "node", look: `closure ${phase}` },
    { text: "mutex", shape: "node", look: "subset", struck: true },
    WITNESS_LEGEND,
  ];

  return (
    <Picture
      name="lattice"
      title={`All subsets, in the ${phase} phase after iteration ${at}`}
      shape="subsets"
      bounds={enclose(boxes, 26)}
      nodes={placed.map(({ subset, box }, place) => subsetNode(subset, place, box, phase, at))}
      legend={legend}
      note={`All ${lattice.subsets.length} sets of the atoms that conditions read. A line leads up to a set with one atom more.`}
      onSelect={select}
    >
      <g class={`shade ${phase}`}>
        <Inclusions boxes={boxes} pairs={coveredEdges} look="" />
        {placed.map(({ box, covered }) => covered && <rect {...rectangle(box, 12)} rx={18} />)}
      </g>
      <Inclusions boxes={boxes} pairs={lattice.inclusions} look="inclusion" />
      <Inclusions boxes={boxes} pairs={coveredEdges} look={`inclusion covered ${phase}`} />
      <WitnessArrows sets={sets} at={at} />
    </Picture>
  );
}
