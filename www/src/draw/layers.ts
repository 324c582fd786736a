// Lays out a directed graph in layers.

import { coordGreedy, coordSimplex, graph, sugiyama } from "d3-dag";

import { distancesFrom } from "./distances";
import { fold, type Routed } from "./fold";
import {
  type Axis,
  type Box,
  type Curve,
  type Point,
  type Size,
  enclose,
  flow,
  GRAPH_MARGIN,
  scaleToFit,
  STRAIGHT,
} from "./geometry";

export interface LayeredGraph {
  nodes: Size[];
  /** Pairs of places in `nodes`. A link that would close a cycle with earlier ones runs backwards. */
  links: [number, number][];
}

export interface LayeredLayout {
  boxes: Box[];
  /** In the order of the links. */
  curves: Curve[];
  bounds: Box;
  /** Along which its layers follow each other. */
  axis: Axis;
}

interface Scales {
  readable: number;
  smallest: number;
}

const GAP = { across: 30, tight: 12, along: 32 };
/** How far to one side a link that runs backwards keeps, clear of those that run forwards. */
const SIDE = 9;
/** In less room than this, nodes stand closer, and a row would hold too little. */
const NARROW = 480;
/** A graph of up to this many nodes and labels is quickly laid out, and may fit whole. */
const MOST_FOR_WHOLE = 80;
/** Past this many links the straightest placement takes too long. */
const MOST_FOR_SIMPLEX = 160;

/** For each link, whether it must be turned round to leave no cycle. */
function findBackwards({ nodes, links }: LayeredGraph): boolean[] {
  const next = nodes.map((): number[] => []);
  return links.map(([from, to]) => {
    const backwards = distancesFrom(next, to).has(from);
    next[backwards ? to : from]?.push(backwards ? from : to);
    return backwards;
  });
}

function layoutAlong(input: LayeredGraph, backwards: boolean[], axis: Axis, gap: number): Routed {
  const turn = (a: number, b: number): [number, number] => (axis === "y" ? [a, b] : [b, a]);
  const dag = graph<Size, undefined>();
  const nodes = input.nodes.map((size) => dag.node(size));
  const links = input.links.map(([from, to], at) => {
    const [source, target] = backwards[at] ? [nodes[to], nodes[from]] : [nodes[from], nodes[to]];
    if (!source || !target) throw new RangeError("A link names a node that the graph lacks.");
    return dag.link(source, target, undefined);
  });
  sugiyama()
    .coord(links.length <= MOST_FOR_SIMPLEX ? coordSimplex() : coordGreedy())
    .nodeSize(({ data }: { data: Size }) => turn(data.width, data.height))
    .gap([gap, GAP.along])(dag);

  const point = (across: number, along: number): Point => {
    const [x, y] = turn(across, along);
    return { x, y };
  };
  const depth = (size: Size): number => turn(size.width, size.height)[1] / 2;
  const layers = new Map<number, number>();
  const layerDepth = (along: number): number => layers.get(Math.round(along)) ?? 0;
  for (const { y, data } of nodes) layers.set(Math.round(y), Math.max(layerDepth(y), depth(data)));
  // A link bends only between layers. Within one it could pass behind a node.
  const routes = links.map(({ source, target, points }, at) => {
    const [side, tail, head] = backwards[at] ? [SIDE, STRAIGHT, 0] : [0, 0, STRAIGHT];
    const [leaves, arrives] = [source.y + depth(source.data), target.y - depth(target.data)];
    const through = ([across, along]: [number, number]): Point[] =>
      [-1, 1].map((way) => point(across, along + way * layerDepth(along)));
    const route = [
      point(source.x + side, leaves),
      point(source.x + side, Math.max(leaves + tail, source.y + layerDepth(source.y))),
      ...points.slice(1, -1).flatMap(through),
      point(target.x + side, Math.min(arrives - head, target.y - layerDepth(target.y))),
      point(target.x + side, arrives),
    ];
    return backwards[at] ? route.toReversed() : route;
  });
  return { routes, boxes: nodes.map((node): Box => ({ ...node.data, ...point(node.x, node.y) })) };
}

function finish({ boxes, routes }: Routed, axis: Axis): LayeredLayout {
  const bends = routes.flat().map(({ x, y, turn }) => ({ x: turn ?? x, y, width: 0, height: 0 }));
  const curves = routes.map((route) => flow(route, axis));
  return { boxes, curves, axis, bounds: enclose([...boxes, ...bends], GRAPH_MARGIN) };
}

/**
 * Runs to the right if it can then be read, however much larger another way would be.
 * Failing that it runs to the right, in rows or downwards: the first of these, unless a later one is much larger,
 * or it is below the `readable` scale and a later one is larger at all.
 */
function layout(input: LayeredGraph, room: Size, scales: Scales, isWhole: boolean): LayeredLayout {
  const leastScale = scales.readable;
  const backwards = findBackwards(input);
  const isNarrow = room.width < NARROW;
  const across = layoutAlong(input, backwards, "x", GAP.across);
  const straight = finish(across, "x");
  const least = isWhole ? scales.smallest : scales.readable;
  if (!isNarrow && scaleToFit(straight.bounds, room) >= least) return straight;
  const down = layoutAlong(input, backwards, "y", isNarrow ? GAP.tight : GAP.across);
  const rowWidths = isNarrow ? [] : [room.width * 1.15, room.width / leastScale - 2 * GRAPH_MARGIN];
  const folded = rowWidths.map((width) => finish(fold(across, width), "x"));
  const scale = (choice: LayeredLayout): number => Math.min(1, scaleToFit(choice.bounds, room));
  return [straight, ...folded, finish(down, "y")].reduce((best, other) =>
    scale(other) > (scale(best) < leastScale ? 1 : 1.2) * scale(best) ? other : best,
  );
}

/** Of graphs of rising size, the largest that can be read. To see the last is worth smaller type. */
export function layoutLargest(
  graphs: LayeredGraph[],
  room: Size,
  scales: Scales,
): { place: number; layout: LayeredLayout } | undefined {
  const whole = graphs.at(-1);
  if (whole && graphs.length > 1 && whole.nodes.length <= MOST_FOR_WHOLE) {
    const all = layout(whole, room, scales, true);
    if (scaleToFit(all.bounds, room) >= scales.smallest)
      return { place: graphs.length - 1, layout: all };
  }
  let largest;
  for (const [place, input] of graphs.entries()) {
    // One more link can make a layout neater, so the first that is too large does not end it.
    if (largest && place > largest.place + 2) break;
    const next = layout(input, room, scales, graphs.length === 1);
    if (!largest || scaleToFit(next.bounds, room) >= scales.readable)
      largest = { place, layout: next };
  }
  return largest;
}
