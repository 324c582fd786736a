// The links of a graph in stages. A link runs level through a column, and bends only between two,
// so it passes behind no node.

import { border, bow, type Box, type Curve, flow, STRAIGHT, type Waypoint } from "./geometry";

export const GAP = { column: 40, node: 26, row: 44 };
/** The room beside a row for the links to the next. */
export const SWING = 44;
/** How far a link that runs backwards keeps under those that run forwards. */
const DROP = 12;
/** The part of the room between two nodes that links may take. */
const PASSAGE = GAP.node - 8;
/** If links would pass more columns than these in all, those that skip any are plain bows. */
const MOST_PASSES = 5000;

interface Row {
  /** Its middle. */
  y: number;
  /** 1 if it runs to the right, and -1 if not. */
  way: number;
}

export interface Column {
  /** Its middle. */
  x: number;
  width: number;
  row: Row;
  /** From the top. */
  boxes: Box[];
}

/** Where a node stands: its column, and its place in that. */
export interface Spot {
  box: Box;
  stage: number;
  slot: number;
}

/** How many columns lie between the ends of a link. */
export function skips([from, to]: [Spot, Spot]): number {
  return Math.max(0, Math.abs(to.stage - from.stage) - 1);
}

/** A way past the nodes of a column. Links to one node share a line in it. */
interface Passage {
  y: number;
  targets: Spot[];
}

/** One over each node, and one under the last. */
function passagesOf({ boxes }: Column): Passage[] {
  const beside = ({ y, height }: Box, way: number): Passage => ({
    y: y + (way * (height + GAP.node)) / 2,
    targets: [],
  });
  return [...boxes.map((box) => beside(box, -1)), ...boxes.slice(-1).map((box) => beside(box, 1))];
}

/** Through the columns between two nodes, as near as can be to the second's height in its row. */
function thread([from, to]: [Spot, Spot], columns: Column[], passages: Passage[][]): Passage[] {
  const aim = to.box.y - (columns[to.stage] as Column).row.y;
  return Array.from({ length: skips([from, to]) }, (_, passed) => {
    const stage = from.stage + Math.sign(to.stage - from.stage) * (passed + 1);
    const miss = ({ y }: Passage): number => Math.abs(y - (columns[stage] as Column).row.y - aim);
    const nearest = (passages[stage] ?? []).reduce((best, it) =>
      miss(it) < miss(best) ? it : best,
    );
    if (!nearest.targets.includes(to)) nearest.targets.push(to);
    return nearest;
  });
}

function withinColumn([from, to]: [Spot, Spot], { x, width, row: { way } }: Column): Curve {
  if (Math.abs(from.slot - to.slot) === 1) {
    const aside = (box: Box): Box => ({ ...box, x: box.x + 8 * (to.slot - from.slot) });
    const [one, other] = [aside(from.box), aside(to.box)];
    return flow([border(one, other), border(other, one, 1)], "y");
  }
  const beside = (y: number, reach: number): Waypoint => ({ x: x + way * reach, y: y + DROP });
  const [edge, turn] = [width / 2 + 1, x + way * (width / 2 + GAP.column * 0.7)];
  const points = [
    beside(from.box.y, from.box.width / 2),
    beside(from.box.y, edge),
    { ...beside(to.box.y, edge), turn },
    beside(to.box.y, to.box.width / 2 + 1),
  ];
  return flow(points, "x");
}

function acrossColumns(
  [from, to]: [Spot, Spot],
  passages: Passage[],
  columns: Column[],
  width: number,
): Curve {
  const step = Math.sign(to.stage - from.stage);
  const drop = step > 0 ? 0 : DROP;
  const line = ({ y, targets }: Passage): number =>
    y + PASSAGE * ((targets.indexOf(to) + 0.5) / targets.length - 0.5);
  const heights = [from.box.y + drop, ...passages.map(line), to.box.y + drop];
  const points = heights.flatMap((y, passed): Waypoint[] => {
    const stage = from.stage + step * passed;
    const { x, width: own, row } = columns[stage] as Column;
    const heading = step * row.way;
    // At the end of a row a link goes on to the side, and swings round outside it.
    const side = (way: number): number => (way > 0 ? width : 0);
    const isTurning = (way: number): boolean => columns[stage + step * way]?.row !== row;
    const edge = (way: number): number =>
      isTurning(way) ? side(way * heading) : x + (way * heading * own) / 2;
    const turn = isTurning(-1) ? side(-heading) - heading * SWING : undefined;
    const exit = { x: edge(1), y };
    if (stage === from.stage) return [{ x: x + (heading * from.box.width) / 2, y }, exit];
    if (stage !== to.stage) return [{ x: edge(-1), y, turn }, exit];
    const reach = to.box.width / 2;
    const straight = Math.max(reach + STRAIGHT, Math.abs(edge(-1) - x));
    return [
      { x: x - heading * straight, y, turn },
      { x: x - heading * (reach + 1), y },
    ];
  });
  return flow(points, "x");
}

/** The rows reach from 0 to `width`. */
export function route(links: [Spot, Spot][], columns: Column[], width: number): Curve[] {
  const isThreaded = links.reduce((sum, link) => sum + skips(link), 0) <= MOST_PASSES;
  const passages = columns.map(passagesOf);
  // A line's place in a passage depends on all that take it.
  const threads = links.map((link) => (isThreaded ? thread(link, columns, passages) : []));
  return links.map((link, at) => {
    const [from, to] = link;
    if (from.stage === to.stage) return withinColumn(link, columns[from.stage] as Column);
    if (!isThreaded && skips(link) > 0) return bow(from.box, to.box);
    return acrossColumns(link, threads[at] ?? [], columns, width);
  });
}
