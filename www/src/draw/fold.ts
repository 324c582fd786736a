// Folds a long, thin layout that runs to the right into rows, which run there and back again.

import { type Box, enclose, type Point, type Waypoint } from "./geometry";

/** Nodes, and the points that each link passes through. */
export interface Routed {
  boxes: Box[];
  routes: Waypoint[][];
}

const ROW_GAP = 38;
/** How far past a fold its links swing, at most. */
const SWING = 64;
/** A fold that more links than this pass through would be hard to follow. */
const MOST_LINKS = 2;

/** The places between layers at which few links pass, from left to right. */
function findGaps({ boxes, routes }: Routed): number[] {
  const spans = boxes.map(({ x, width }) => [x - width / 2, x + width / 2] as const);
  const gaps = [];
  let reach: number | undefined;
  for (const [left, right] of spans.sort((a, b) => a[0] - b[0])) {
    if (reach !== undefined && left > reach) gaps.push((reach + left) / 2);
    reach = Math.max(reach ?? right, right);
  }
  const passes = (route: Point[], gap: number): boolean =>
    route.some(({ x }) => x < gap) && route.some(({ x }) => x > gap);
  return gaps.filter((gap) => routes.filter((route) => passes(route, gap)).length <= MOST_LINKS);
}

interface Row {
  /** Where it begins, before the folding and after it. */
  start: number;
  origin: Point;
  /** Every second row is turned half round. */
  way: number;
}

function planRows(layout: Routed, width: number): Row[] {
  const bends = layout.routes.flat().map((point) => ({ ...point, width: 0, height: 0 }));
  const marks = [...layout.boxes, ...bends];
  const whole = enclose(marks);
  const [gaps, last] = [findGaps(layout), whole.x + whole.width / 2];
  const rows: Row[] = [];
  let [start, x, top, way] = [whole.x - whole.width / 2, 0, 0, 1];
  while (start < last) {
    const limit = start + (way > 0 ? width - x : x);
    const ahead = gaps.filter((gap) => gap > start);
    const end = last <= limit ? last : (ahead.findLast((gap) => gap <= limit) ?? ahead[0] ?? last);
    const row = enclose(marks.filter((mark) => mark.x >= start && mark.x <= end));
    rows.push({ start, way, origin: { x, y: top + row.height / 2 - way * row.y } });
    [start, x, top, way] = [end, x + way * (end - start), top + row.height + ROW_GAP, -way];
  }
  return rows;
}

export function fold(layout: Routed, width: number): Routed {
  const rows = planRows(layout, width - SWING / 2);
  const rowOf = ({ x }: Point): number =>
    Math.max(
      0,
      rows.findLastIndex(({ start }) => start <= x),
    );
  const move = (point: Point): Point => {
    const row = rows[rowOf(point)];
    if (!row) return point;
    return {
      x: row.origin.x + row.way * (point.x - row.start),
      y: row.origin.y + row.way * point.y,
    };
  };
  const follow = (point: Point, before: Point = point): Waypoint => {
    const later = rows[Math.max(rowOf(point), rowOf(before))];
    if (!later || rowOf(point) === rowOf(before)) return move(point);
    // The taller of two turns swings further, and so goes round the other.
    const swing = Math.min(SWING, Math.abs(move(point).y - move(before).y) / 4);
    return { ...move(point), turn: later.origin.x - later.way * swing };
  };
  return {
    boxes: layout.boxes.map((box) => ({ ...box, ...move(box) })),
    routes: layout.routes.map((route) => route.map((point, at) => follow(point, route[at - 1]))),
  };
}
