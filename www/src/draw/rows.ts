// Draws a graph whose nodes stand in columns, and folds the columns into rows that run there and
// back. A link runs level through a column and bends only between two, so it passes behind no node.
// MSAGL folds nothing, and its own splines pass behind nodes.

import {
  type Axis,
  border,
  bow,
  type Box,
  type Curve,
  flow,
  type Point,
  scaleToFit,
  type Size,
  type Waypoint,
} from "./geometry";

export interface Graph {
  nodes: Size[];
  /** Pairs of places in `nodes`. A link that would close a cycle with earlier ones runs backwards. */
  links: [number, number][];
}

/** Where nodes and links stand, before any folding. */
export interface Placement {
  nodes: { column: number; y: number }[];
  /** The height of each link in each column between its ends. Without them it is a plain bow. */
  passes: number[][];
  /** The least room between two columns. */
  gap: number;
  /** A row ends only where no more links than these pass. */
  mostTurning: number;
}

export interface Layout {
  boxes: Box[];
  /** In the order of the links. */
  curves: Curve[];
  bounds: Box;
  /** Along which its columns follow each other. */
  axis: Axis;
}

/** How far to one side a link that runs backwards keeps, clear of those that run forwards. */
export const ASIDE = 9;
/** Between the nodes of a column, where links may join them. */
export const NODE_GAP = 26;
const ROW_GAP = 40;
/** The room around a graph, for its badges and rings; and beside its rows, for links that turn. */
const MARGIN = 22;
const SWING = 44;
/** A link ends in a straight piece, for its arrowhead. */
const STRAIGHT = 9;

interface Column {
  width: number;
  top: number;
  bottom: number;
  /** The room after it, which is more where links are steep, and how many pass there. */
  gap: number;
  links: number;
}

interface Row extends Omit<Column, "links"> {
  columns: Column[];
}

/** A column in its row. Every second row is turned half round: its `way` is -1. */
interface Post extends Point {
  width: number;
  way: number;
  row: Row;
}

/** Each column that a link meets, from its first node to its last, and its height there. */
function stopsOf({ links }: Graph, { nodes, passes }: Placement): Placement["nodes"][] {
  return links.map((link, at) => {
    const [from, to] = link.map((node) => nodes[node]) as [(typeof nodes)[0], (typeof nodes)[0]];
    const step = Math.sign(to.column - from.column);
    const between = passes[at]?.map((y, gone) => ({ column: from.column + step * (gone + 1), y }));
    const aside = step > 0 ? 0 : ASIDE;
    return [{ ...from, y: from.y + aside }, ...(between ?? []), { ...to, y: to.y + aside }];
  });
}

function columnsOf(graph: Graph, placement: Placement): Column[] {
  const columns: Column[] = [];
  const hold = (at: number, y: number, { width, height }: Size): Column => {
    const column = (columns[at] ??= { width, top: y, bottom: y, gap: placement.gap, links: 0 });
    column.width = Math.max(column.width, width);
    column.top = Math.min(column.top, y - height / 2);
    column.bottom = Math.max(column.bottom, y + height / 2);
    return column;
  };
  placement.nodes.forEach(({ column, y }, at) => hold(column, y, graph.nodes[at] as Size));
  for (const stops of stopsOf(graph, placement)) {
    for (const [at, next] of stops.slice(1).entries()) {
      const last = stops[at] ?? next;
      if (Math.abs(last.column - next.column) !== 1) continue;
      hold(next.column, next.y, { width: 0, height: 0 });
      const earlier = columns[Math.min(last.column, next.column)] as Column;
      earlier.gap = Math.max(earlier.gap, Math.abs(next.y - last.y) / 7);
      earlier.links++;
    }
  }
  return columns;
}

/** Joins each part to the row before it, if that `takes` it. */
function join(parts: Row[], takes: (row: Row, part: Row) => boolean): Row[] {
  const rows: Row[] = [];
  for (const part of parts) {
    const row = rows.at(-1);
    if (!row || !takes(row, part)) {
      rows.push({ ...part, columns: [...part.columns] });
      continue;
    }
    row.columns.push(...part.columns);
    [row.width, row.gap] = [row.width + row.gap + part.width, part.gap];
    [row.top, row.bottom] = [Math.min(row.top, part.top), Math.max(row.bottom, part.bottom)];
  }
  return rows;
}

const heightOf = ({ top, bottom }: Row): number => bottom - top;

function extentOf(rows: Row[]): { inner: Size; outer: Size } {
  const width = rows.reduce((most, row) => Math.max(most, row.width), 0);
  const height = rows.reduce((sum, row) => sum + heightOf(row) + ROW_GAP, -ROW_GAP);
  const beside = rows.length > 1 ? SWING : MARGIN;
  return {
    inner: { width, height },
    outer: { width: width + 2 * beside, height: height + 2 * MARGIN },
  };
}

/** The rows that are largest in the room, or with no room just one. */
function fold(columns: Column[], mostTurning: number, room?: Size): Row[] {
  const parts = join(
    columns.map((column) => ({ ...column, columns: [column] })),
    (row) => (row.columns.at(-1)?.links ?? 0) > mostTurning,
  );
  let best = join(parts, () => true);
  if (!room) return best;
  const scale = (rows: Row[]): number => Math.min(1, scaleToFit(extentOf(rows).outer, room));
  for (let most = extentOf(best).inner.width * 0.93; most > room.width / 2; most *= 0.93) {
    const other = join(parts, (row, part) => row.width + row.gap + part.width <= most);
    if (scale(other) > scale(best) * 1.02) best = other;
  }
  return best;
}

function postsOf(rows: Row[], width: number): Post[] {
  let top = 0;
  return rows.flatMap((row, at) => {
    const way = at % 2 === 0 ? 1 : -1;
    const y = way > 0 ? top - row.top : top + row.bottom;
    top += heightOf(row) + ROW_GAP;
    // A row ends at the side where the next begins.
    const slack = at < rows.length - 1 ? (width - row.width) / (row.columns.length - 1 || 1) : 0;
    let along = way > 0 ? 0 : width;
    return row.columns.map((column) => {
      const x = along + (way * column.width) / 2;
      along += way * (column.width + column.gap + slack);
      return { x, y, width: column.width, way, row };
    });
  });
}

/** Straight to a neighbour, and to any other node round the column's front. */
function withinColumn(from: Box, to: Box, { x, width, way }: Post, gap: number): Curve {
  if (Math.abs(from.y - to.y) - (from.height + to.height) / 2 < 2 * NODE_GAP) {
    const aside = (box: Box): Box => ({ ...box, x: box.x + 8 * Math.sign(to.y - from.y) });
    return flow([border(aside(from), aside(to)), border(aside(to), aside(from))], "y");
  }
  const beside = ({ y }: Box, of: number): Point => ({ x: x + (way * of) / 2, y: y + way * ASIDE });
  const back = { ...beside(to, width + 2), turn: x + way * (width / 2 + gap * 0.7) };
  return flow([beside(from, from.width), beside(from, width + 2), back, beside(to, to.width)], "x");
}

/** The rows reach from 0 to `width`. At the end of one a link goes on to the side, and turns. */
function acrossColumns(
  stops: (Post & { height: number })[],
  [from, to]: [Box, Box],
  step: number,
  width: number,
): Waypoint[] {
  return stops.flatMap(({ x, height: y, way, row, width: own }, at): Waypoint[] => {
    const [heading, last, next] = [step * way, stops[at - 1], stops[at + 1]];
    const edge = (ahead: number, other = { row }): number =>
      other.row === row ? x + (ahead * own) / 2 : ahead > 0 ? width : 0;
    const exit = { x: edge(heading, next), y };
    if (!last) return [{ x: x + (heading * from.width) / 2, y }, exit];
    const entry: Waypoint = { x: edge(-heading, last), y };
    if (last.row !== row) {
      // The taller of two turns swings further, and so goes round the other.
      const share = Math.abs(y - last.height) / (heightOf(row) + heightOf(last.row) + ROW_GAP);
      entry.turn = entry.x - heading * (14 + 40 * share);
    }
    if (next) return [entry, exit];
    entry.x = x - heading * Math.max(to.width / 2 + STRAIGHT, Math.abs(entry.x - x));
    return [entry, { x: x - (heading * to.width) / 2, y }];
  });
}

/** Along "y", the graph's sizes are given turned, and there is no room to fold into. */
export function inRows(graph: Graph, placement: Placement, axis: Axis, room?: Size): Layout {
  const rows = fold(columnsOf(graph, placement), placement.mostTurning, room);
  const { inner, outer } = extentOf(rows);
  const posts = postsOf(rows, inner.width);
  const postOf = ({ column, y }: Placement["nodes"][0]): Post & { height: number } => {
    const post = posts[column] as Post;
    return { ...post, height: post.y + post.way * y };
  };
  const boxes = placement.nodes.map((node, at): Box => {
    const { x, height } = postOf(node);
    return { ...(graph.nodes[at] as Size), x, y: height };
  });
  const turn = ({ x, y, width, height }: Box): Box =>
    axis === "x" ? { x, y, width, height } : { x: y, y: x, width: height, height: width };
  const curves = stopsOf(graph, placement).map((stops, at) => {
    const ends = graph.links[at]?.map((node) => boxes[node]) as [Box, Box];
    const [first = 0, second = 0] = stops.map(({ column }) => column);
    if (first === second) return withinColumn(...ends, posts[first] as Post, placement.gap);
    if (Math.abs(second - first) > 1) return bow(...ends);
    const route = acrossColumns(stops.map(postOf), ends, second - first, inner.width);
    return flow(axis === "x" ? route : route.map(({ x, y }) => ({ x: y, y: x })), axis);
  });
  const bounds = turn({ x: inner.width / 2, y: inner.height / 2, ...outer });
  return { boxes: boxes.map(turn), curves, bounds, axis };
}
