// The roads of a map, and moves along them. Many lines share a path, so that large maps are light.

import type { JSX } from "preact";

import { arrowhead, border, type Box, holds, pair } from "../../../draw/geometry";
import type { WorldMark, WorldPlan } from "../../../engine";
import type { Ground } from "./ground";
import { groupBy } from "./parts";

export interface Line {
  from: number;
  to: number;
  /** Classes. Lines of one look are drawn together. */
  look: string;
  headless?: boolean;
  /** How far it bends to its left, as a share of its length. */
  bend?: number;
}

/** It ends short of `covers`, which would hide its head. */
function trace(
  from: Box,
  to: Box,
  bend: number,
  size: number,
  covers: Box[],
): [shaft: string, head: string] {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const via = { x: from.x + dx / 2 + dy * bend, y: from.y + dy / 2 - dx * bend };
  const start = border(from, via);
  let end = border(to, via, size / 4);
  for (let tries = 0; tries < 20 && covers.some((box) => holds(box, end, 3)); tries++) {
    end = { x: end.x + (via.x - end.x) / 8, y: end.y + (via.y - end.y) / 8 };
  }
  const angle = Math.atan2(end.y - via.y, end.x - via.x);
  return [`M${pair(start)}Q${pair(via)} ${pair(end)}`, arrowhead(end, angle, size, 0.4)];
}

/** A line that runs round the side is two: one that leaves, and one that comes back. */
function pieces(from: Box, to: Box, shift: number): [Box, Box][] {
  if (shift === 0) return [[from, to]];
  const [dx, dy] = [0.44 * (to.x + shift - from.x), 0.44 * (to.y - from.y)];
  const beyond = (box: Box, way: number): Box => {
    return { x: box.x + way * dx, y: box.y + way * dy, width: 1, height: 1 };
  };
  return [
    [from, beyond(from, 1)],
    [beyond(to, -1), to],
  ];
}

interface Props {
  lines: Line[];
  boxes: Box[];
  /** The length of a head. */
  head: number;
  /** What is drawn over the lines. */
  covers?: Box[];
  wrap: Ground["wrap"];
}

export function Lines(props: Props): JSX.Element {
  const drawn = [...groupBy(props.lines, ({ look }) => look)].map(([look, lines]) => {
    let [shafts, heads] = ["", ""];
    for (const { from, to, bend = 0, headless } of lines) {
      const [one, other] = [props.boxes[from], props.boxes[to]];
      for (const [start, end] of one && other ? pieces(one, other, props.wrap(from, to)) : []) {
        const covers = headless ? [] : (props.covers ?? []);
        const [shaft, head] = trace(start, end, bend, props.head, covers);
        shafts += shaft;
        if (!headless) heads += head;
      }
    }
    return (
      <g key={look} class={`arrow ${look}`} data-count={lines.length}>
        <path class="shaft" d={shafts} />
        {heads && props.head > 0 && <path class="head" d={heads} />}
      </g>
    );
  });
  return <>{drawn}</>;
}

/** Each predicate's roads have a dash of their own. */
export function roadLook(plan: WorldPlan, predicate: number | null): string {
  const earlier = plan.predicates.slice(0, predicate ?? 0).filter(({ role }) => role === "road");
  return `road road-${earlier.length % 4}`;
}

/** A road that goes both ways is one line with no head. */
function merged(lines: Line[]): Line[] {
  const known = new Set(lines.map(({ from, to, look }) => `${from} ${to} ${look}`));
  return lines.flatMap((line) => {
    if (!known.has(`${line.to} ${line.from} ${line.look}`)) return [line];
    return line.from < line.to ? [{ ...line, headless: true }] : [];
  });
}

export function fixedRoads(plan: WorldPlan): Line[] {
  const lines = plan.roads.flatMap(({ from, to, predicate, directed, fixed }) =>
    fixed ? [{ from, to, look: roadLook(plan, predicate), headless: !directed }] : [],
  );
  return merged(lines);
}

export function changingRoads(plan: WorldPlan, marks: readonly WorldMark[]): Line[] {
  const lines = marks.flatMap(({ role, places: [from = 0, to = 0], predicate, tone }) =>
    role === "road" && from !== to
      ? [{ from, to, look: `${roadLook(plan, predicate)} tone-${tone}` }]
      : [],
  );
  return merged(lines);
}

/** Moves between the same two places bend apart, and others bend round a place that lies between. */
export function bent(
  moves: readonly Line[],
  { boxes, step, dotted, wrap }: Ground,
  isGrid: boolean,
): Line[] {
  const isBlocked = (from: Box, to: Box): boolean => {
    if (isGrid) return Math.hypot(from.x - to.x, from.y - to.y) > 1.7 * step;
    const way = [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8].map((share) => {
      return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
    });
    return boxes.some((box) => box !== from && box !== to && way.some((at) => holds(box, at, 0)));
  };
  const shared = groupBy(moves, ({ from, to }) => `${Math.min(from, to)} ${Math.max(from, to)}`);
  return [...shared.values()].flatMap((group) =>
    group.map((move) => {
      const [from, to] = [boxes[move.from], boxes[move.to]];
      const isLong = from && to && !dotted && !wrap(move.from, move.to) && isBlocked(from, to);
      const turn = group.filter((other) => other.from === move.from).indexOf(move);
      return {
        ...move,
        bend: group.length > 1 || isLong ? (isLong ? 0.12 : 0) + 0.16 * (turn + 1) : 0,
      };
    }),
  );
}

/** The paths of a large map: its places are dots, and its roads have no heads. */
export interface DottedPaths {
  roads: { look: string; path: string }[];
  places: string;
  diameter: number;
}

export function dottedPaths(plan: WorldPlan, { boxes, wrap }: Ground): DottedPaths {
  const spots = boxes.map(pair);
  const fixed = plan.roads.filter((road) => road.fixed && !wrap(road.from, road.to));
  const roads = [...groupBy(fixed, ({ predicate }) => predicate)].map(([predicate, own]) => ({
    look: roadLook(plan, predicate),
    path: own.map(({ from, to }) => `M${spots[from]}L${spots[to]}`).join(""),
  }));
  return { roads, places: `M${spots.join("h0M")}h0`, diameter: boxes[0]?.width ?? 0 };
}

export function DottedMap({ roads, places, diameter }: DottedPaths): JSX.Element {
  return (
    <>
      {roads.map(({ look, path }) => (
        <g class={`arrow ${look}`}>
          <path class="shaft" d={path} />
        </g>
      ))}
      <path class="dots" d={places} stroke-width={diameter} />
    </>
  );
}
