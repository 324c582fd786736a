// Lays out a map so that distances on the page follow distances along its edges. It calls just
// MSAGL's scaling: its types of graphs would add 150 kB to the first load.

import { MultidimensionalScaling as Scaling } from "@msagl/core/dist/layout/mds/multiDimensionalScaling";
import { initRandom } from "@msagl/core/dist/utils/random";

import { distancesFrom, type Neighbours } from "./distances";
import type { Point } from "./geometry";

/** Past this many nodes, only the distances to a few landmarks count. */
const MOST_STRESSED = 260;
const LANDMARKS = 40;
const ROUNDS = 80;
const LONGEST_ROW = 11;
const ANGLES = 90;

/** A line of nodes winds to and fro. */
function wind(count: number): Point[] {
  const columns = Math.max(LONGEST_ROW, Math.ceil(Math.sqrt(count * 1.3)));
  return Array.from({ length: count }, (_, at) => {
    const y = Math.floor(at / columns);
    return { x: y % 2 ? columns - 1 - (at % columns) : at % columns, y };
  });
}

function stress(neighbours: Neighbours, nodes: number[]): Point[] {
  const row = (at: number): number[] => {
    const found = distancesFrom(neighbours, nodes[at] ?? 0);
    return nodes.map((node) => found.get(node) ?? 0);
  };
  const [pivots, rows]: [number[], number[][]] = [[], []];
  let nearest = nodes.map(() => Infinity);
  while (pivots.length < Math.min(LANDMARKS, nodes.length)) {
    const pivot = nearest.indexOf(nearest.reduce((most, next) => Math.max(most, next)));
    const distances = row(pivot);
    pivots.push(pivot);
    rows.push(distances);
    nearest = nearest.map((distance, at) => Math.min(distance, distances[at] ?? 0));
  }
  const made = { x: new Array<number>(), y: new Array<number>() };
  initRandom(1);
  Scaling.LandmarkClassicalScaling(rows, made, pivots);
  // Each axis comes with a scale of its own, and nodes with the same neighbours on one spot.
  const [x = [], y = []] = [made.x, made.y].map((axis, turn) => {
    const reach = axis.reduce((most, next) => Math.max(most, Math.abs(next) || 0), 1e-9);
    const side = Math.sqrt(nodes.length) * 0.7;
    return axis.map((value, at) => ((value || 0) / reach) * side + Math.sin(at + 2 * turn) / 50);
  });
  if (nodes.length <= MOST_STRESSED) {
    const all = nodes.map((_, at) => row(at));
    Scaling.DistanceScaling(all, x, y, Scaling.ExponentialWeightMatrix(all, -2), ROUNDS);
  }
  return x.map((value, at) => ({ x: value, y: y[at] ?? 0 }));
}

function extent(points: Point[], axis: "x" | "y"): [least: number, length: number] {
  const least = points.reduce((low, point) => Math.min(low, point[axis]), Infinity);
  return [least, points.reduce((high, point) => Math.max(high, point[axis] - least), 0)];
}

/** Turned to take little room, and to be wider than high, with the first node to the left. */
function straighten(points: Point[]): Point[] {
  let best = { points, cost: Infinity };
  for (let step = 0; step < ANGLES; step++) {
    const [cos, sin] = [Math.cos((step * Math.PI) / ANGLES), Math.sin((step * Math.PI) / ANGLES)];
    const turned = points.map(({ x, y }) => ({ x: x * cos - y * sin, y: x * sin + y * cos }));
    const cost = (extent(turned, "x")[1] + 1) * (extent(turned, "y")[1] + 1) ** 1.4;
    if (cost < best.cost - 1e-6) best = { points: turned, cost };
  }
  const [left, width] = extent(best.points, "x");
  const flip = (best.points[0]?.x ?? 0) > left + width / 2 ? -1 : 1;
  return best.points.map(({ x, y }) => ({ x: x * flip, y }));
}

function layPart(neighbours: Neighbours, part: number[]): [nodes: number[], points: Point[]] {
  const end = part.find((node) => (neighbours[node]?.length ?? 0) < 2);
  if (end !== undefined && part.every((node) => (neighbours[node]?.length ?? 0) <= 2)) {
    return [[...distancesFrom(neighbours, end).keys()], wind(part.length)];
  }
  return [part, straighten(stress(neighbours, part))];
}

/**
 * A point for each node, with edges of about length 1. Unconnected parts stand in rows. The
 * node `start` is to the left.
 */
export function layoutMap(count: number, edges: [number, number][], start: number): Point[] {
  const sets = Array.from({ length: count }, () => new Set<number>());
  for (const [from, to] of edges) {
    sets[from]?.add(to);
    sets[to]?.add(from);
  }
  const neighbours = sets.map((set) => [...set]);
  const placed = new Array<Point>(count);
  let [x, y, rowHeight, rowWidth] = [0, 0, 0, Math.sqrt(count * 1.3)];
  for (const first of [start, ...neighbours.keys()]) {
    if (placed[first]) continue;
    const part = [...distancesFrom(neighbours, first).keys()];
    const [nodes, points] = layPart(neighbours, part);
    const [[left, width], [top, height]] = [extent(points, "x"), extent(points, "y")];
    if (x > 0 && x + width > rowWidth) [x, y, rowHeight] = [0, y + rowHeight, 0];
    points.forEach((point, at) => {
      placed[nodes[at] ?? 0] = { x: x + point.x - left, y: y + point.y - top };
    });
    x += width + 1;
    [rowHeight, rowWidth] = [Math.max(rowHeight, height + 1), Math.max(rowWidth, width)];
  }
  return placed;
}
