// Lays out a graph of any size at once: a column for each distance from its first node, in rows
// that run there and back again. A link may pass behind nodes, which a layered layout avoids.

import {
  border,
  bow,
  type Box,
  type Curve,
  enclose,
  flow,
  scaleToFit,
  type Size,
} from "./geometry";
import type { LayeredGraph, LayeredLayout } from "./layered";

const GAP = { column: 40, node: 26, row: 44 };
const MARGIN = 22;
/** The room beside a row for the links to the next. */
const SWING = 44;
/** A link ends in a straight piece, for its arrowhead. */
const STRAIGHT = 9;

interface Stage extends Size {
  nodes: number[];
  /** The room after it, which is more where many links fan out. */
  gap: number;
}

interface Spot {
  box: Box;
  stage: number;
  /** Its place in the column. */
  slot: number;
  row: number;
  /** 1 in a row that runs to the right, and -1 in the others. */
  way: number;
  /** Where its column ends, along that way. */
  edge: number;
}

/** The column of each node, in breadth-first order. */
function columnsOf({ nodes, links }: LayeredGraph): Map<number, number> {
  const next = nodes.map((): number[] => []);
  for (const [from, to] of links) next[from]?.push(to);
  const distances = new Map([[0, 0]]);
  for (const [node, distance] of distances) {
    for (const to of next[node] ?? []) if (!distances.has(to)) distances.set(to, distance + 1);
  }
  // A node that leads nowhere comes after all that lead to it, if links would run far back to it.
  const columns = new Map(distances);
  for (const [from, to] of links) {
    const [after, own] = [(distances.get(from) ?? 0) + 1, distances.get(to) ?? 0];
    if (next[to]?.length === 0 && after > own + 2) {
      columns.set(to, Math.max(after, columns.get(to) ?? 0));
    }
  }
  return columns;
}

function stagesOf(graph: LayeredGraph): Stage[] {
  const columns = new Array<number[]>();
  for (const [node, column] of columnsOf(graph)) (columns[column] ??= []).push(node);
  return columns.map((nodes) => {
    const sizes = nodes.flatMap((node) => graph.nodes[node] ?? []);
    const width = sizes.reduce((most, size) => Math.max(most, size.width), 0);
    const height = sizes.reduce((sum, size) => sum + size.height + GAP.node, -GAP.node);
    return { nodes, width, height, gap: Math.max(GAP.column, height / 7) };
  });
}

/** In rows of at most this width, or of one column. */
function rowsOf(stages: Stage[], width: number): { rows: Stage[][]; size: Size } {
  const [rows, size] = [[new Array<Stage>()], { width: 0, height: -GAP.row }];
  let used = 0;
  for (const stage of stages) {
    if (used > 0 && used + stage.width > width) [used, rows[rows.length]] = [0, []];
    rows.at(-1)?.push(stage);
    size.width = Math.max(size.width, used + stage.width);
    used += stage.width + stage.gap;
  }
  for (const row of rows) size.height += heightOf(row) + GAP.row;
  return { rows, size };
}

const heightOf = (row: Stage[]): number => row.reduce((most, it) => Math.max(most, it.height), 0);

function place(graph: LayeredGraph, rows: Stage[][], width: number): Spot[] {
  const spots = new Array<Spot>();
  let [top, stage] = [0, 0];
  rows.forEach((columns, row) => {
    const [way, height] = [row % 2 === 0 ? 1 : -1, heightOf(columns)];
    const gaps = columns.slice(0, -1).reduce((sum, column) => sum + column.gap, 0);
    const slack = width - columns.reduce((sum, column) => sum + column.width, 0);
    // A row ends at the side where the next begins.
    const stretch = row < rows.length - 1 && gaps > 0 ? slack / gaps : 1;
    let along = way > 0 ? 0 : width;
    for (const column of columns) {
      const [x, edge] = [along + (way * column.width) / 2, along + way * column.width];
      let y = top + (height - column.height) / 2;
      column.nodes.forEach((node, slot) => {
        const size = graph.nodes[node] as Size;
        spots[node] = { box: { ...size, x, y: y + size.height / 2 }, stage, slot, row, way, edge };
        y += size.height + GAP.node;
      });
      [along, stage] = [edge + way * column.gap * stretch, stage + 1];
    }
    top += height + GAP.row;
  });
  return spots;
}

function route(from: Spot, to: Spot, width: number): Curve {
  const steps = to.stage - from.stage;
  if (steps === 0 && Math.abs(from.slot - to.slot) === 1) {
    const aside = (box: Box): Box => ({ ...box, x: box.x + 8 * (to.slot - from.slot) });
    const [one, other] = [aside(from.box), aside(to.box)];
    return flow([border(one, other), border(other, one, 1)], "y");
  }
  // A link that runs backwards keeps under those that run forwards.
  const side = ({ box }: Spot, way: number, out = 0): { x: number; y: number } => ({
    x: box.x + way * (box.width / 2 + out),
    y: box.y + (steps > 0 ? 0 : 12),
  });
  if (steps === 0) {
    const turn = from.edge + from.way * GAP.column * 0.7;
    return flow([side(from, from.way), { ...side(to, from.way, 1), turn }], "x");
  }
  if (Math.abs(steps) > 1) return bow(from.box, to.box);
  const [leaves, arrives] = [steps * from.way, -steps * to.way];
  const turn = from.row === to.row ? undefined : leaves > 0 ? width + SWING : -SWING;
  return flow(
    [side(from, leaves), { ...side(to, arrives, STRAIGHT), turn }, side(to, arrives, 1)],
    "x",
  );
}

export interface StagedLayout extends LayeredLayout {
  /** Whether no link skips a column, and so none passes behind a node. */
  isClear: boolean;
}

/** Every node must be reachable from the first. */
export function layStages(graph: LayeredGraph, room: Size): StagedLayout {
  const stages = stagesOf(graph);
  const framed = ({ rows, size }: ReturnType<typeof rowsOf>): Size => ({
    width: size.width + 2 * (rows.length > 1 ? SWING : MARGIN),
    height: size.height + 2 * MARGIN,
  });
  const scale = (choice: typeof best): number => Math.min(1, scaleToFit(framed(choice), room));
  let best = rowsOf(stages, Infinity);
  for (let width = best.size.width * 0.93; width > room.width / 2; width *= 0.93) {
    const other = rowsOf(stages, width);
    if (scale(other) > scale(best) * 1.02) best = other;
  }
  const spots = place(graph, best.rows, best.size.width);
  const boxes = spots.map(({ box }) => box);
  const curves = graph.links.map(([from, to]) =>
    route(spots[from] as Spot, spots[to] as Spot, best.size.width),
  );
  const stageOf = (node: number): number => spots[node]?.stage ?? 0;
  const isClear = graph.links.every(([from, to]) => Math.abs(stageOf(from) - stageOf(to)) <= 1);
  return { boxes, curves, isClear, axis: "x", bounds: { ...enclose(boxes), ...framed(best) } };
}
