// Lays out a graph of any size at once: a column for each distance from its first node, in rows
// that run there and back again.

import { distancesFrom } from "./distances";
import { GRAPH_MARGIN, scaleToFit, type Size } from "./geometry";
import type { LayeredGraph, LayeredLayout } from "./layered";
import { type Column, GAP, route, skips, type Spot, SWING } from "./stage-routes";

interface Stage extends Size {
  nodes: number[];
  /** The room after it, which is more where many links fan out. */
  gap: number;
}

/** The column of each node, in breadth-first order. */
function columnsOf({ nodes, links }: LayeredGraph): Map<number, number> {
  const next = nodes.map((): number[] => []);
  for (const [from, to] of links) next[from]?.push(to);
  const distances = distancesFrom(next, 0);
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

function place(
  graph: LayeredGraph,
  rows: Stage[][],
  width: number,
): { spots: Spot[]; columns: Column[] } {
  const [spots, columns] = [new Array<Spot>(), new Array<Column>()];
  let top = 0;
  rows.forEach((stages, at) => {
    const [way, height] = [at % 2 === 0 ? 1 : -1, heightOf(stages)];
    const row = { y: top + height / 2, way };
    const gaps = stages.slice(0, -1).reduce((sum, stage) => sum + stage.gap, 0);
    const slack = width - stages.reduce((sum, stage) => sum + stage.width, 0);
    // A row ends at the side where the next begins.
    const stretch = at < rows.length - 1 && gaps > 0 ? slack / gaps : 1;
    let along = way > 0 ? 0 : width;
    for (const stage of stages) {
      const x = along + (way * stage.width) / 2;
      let y = row.y - stage.height / 2;
      const boxes = stage.nodes.map((node, slot) => {
        const size = graph.nodes[node] as Size;
        const box = { ...size, x, y: y + size.height / 2 };
        spots[node] = { box, stage: columns.length, slot };
        y += size.height + GAP.node;
        return box;
      });
      columns.push({ x, width: stage.width, row, boxes });
      along += way * (stage.width + stage.gap * stretch);
    }
    top += height + GAP.row;
  });
  return { spots, columns };
}

export interface StagedLayout extends LayeredLayout {
  /** Whether no link skips a column. One that does has to wind between nodes. */
  isDirect: boolean;
}

/** Every node must be reachable from the first. */
export function layStages(graph: LayeredGraph, room: Size): StagedLayout {
  const stages = stagesOf(graph);
  const framed = ({ rows, size }: ReturnType<typeof rowsOf>): Size => ({
    width: size.width + 2 * (rows.length > 1 ? SWING : GRAPH_MARGIN),
    height: size.height + 2 * GRAPH_MARGIN,
  });
  const scale = (choice: typeof best): number => Math.min(1, scaleToFit(framed(choice), room));
  let best = rowsOf(stages, Infinity);
  for (let width = best.size.width * 0.93; width > room.width / 2; width *= 0.93) {
    const other = rowsOf(stages, width);
    if (scale(other) > scale(best) * 1.02) best = other;
  }
  const { spots, columns } = place(graph, best.rows, best.size.width);
  const boxes = spots.map(({ box }) => box);
  const links = graph.links.map(([from, to]) => [spots[from], spots[to]] as [Spot, Spot]);
  const curves = route(links, columns, best.size.width);
  const isDirect = links.every((link) => skips(link) === 0);
  const bounds = { x: best.size.width / 2, y: best.size.height / 2, ...framed(best) };
  return { boxes, curves, isDirect, axis: "x", bounds };
}
