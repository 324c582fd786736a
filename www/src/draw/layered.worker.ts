// Lays out a directed graph in layers. It is a worker, so that the page never waits for it.

import { expose } from "comlink";
import { coordGreedy, coordSimplex, graph, sugiyama } from "d3-dag";

import { fold, type Routed } from "./fold";
import {
  type Axis,
  type Box,
  type Curve,
  type Point,
  type Size,
  enclose,
  flow,
  scaleToFit,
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

const GAP = { across: 30, along: 32 };
/** How far to one side a link that runs backwards keeps, clear of those that run forwards. */
const SIDE = 9;
/** A link ends in a straight piece, for its arrowhead. */
const STRAIGHT = 9;
/** In less room than this, a row would hold too little. */
const LEAST_FOR_ROWS = 480;
/** Past this many links the straightest placement takes too long. */
const MOST_FOR_SIMPLEX = 160;

/** For each link, whether it must be turned round to leave no cycle. */
function findBackwards({ nodes, links }: LayeredGraph): boolean[] {
  const next = nodes.map((): number[] => []);
  return links.map(([from, to]) => {
    const reached = new Set([to]);
    for (const node of reached) next[node]?.forEach((other) => reached.add(other));
    const backwards = reached.has(from);
    next[backwards ? to : from]?.push(backwards ? from : to);
    return backwards;
  });
}

function layoutAlong(input: LayeredGraph, backwards: boolean[], axis: Axis): Routed {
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
    .gap([GAP.across, GAP.along])(dag);

  const point = (across: number, along: number): Point => {
    const [x, y] = turn(across, along);
    return { x, y };
  };
  const routes = links.map(({ source, target, points }, at) => {
    const depth = (size: Size): number => turn(size.width, size.height)[1] / 2;
    const side = backwards[at] ? SIDE : 0;
    const [leaves, arrives] = [source.y + depth(source.data), target.y - depth(target.data)];
    const route = [
      point(source.x + side, leaves),
      ...(backwards[at] ? [point(source.x + side, leaves + STRAIGHT)] : []),
      ...points.slice(1, -1).map(([across, along]) => point(across, along)),
      ...(backwards[at] ? [] : [point(target.x, arrives - STRAIGHT)]),
      point(target.x + side, arrives),
    ];
    return backwards[at] ? route.toReversed() : route;
  });
  return { routes, boxes: nodes.map((node): Box => ({ ...node.data, ...point(node.x, node.y) })) };
}

function finish({ boxes, routes }: Routed, axis: Axis): LayeredLayout {
  const bends = routes.flat().map(({ x, y, turn }) => ({ x: turn ?? x, y, width: 0, height: 0 }));
  const curves = routes.map((route) => flow(route, axis));
  return { boxes, curves, axis, bounds: enclose([...boxes, ...bends]) };
}

/** Runs to the right, downwards, or in rows: the first of these, unless a later one is much larger. */
function layout(input: LayeredGraph, room: Size): LayeredLayout {
  const backwards = findBackwards(input);
  const across = layoutAlong(input, backwards, "x");
  const choices = [finish(across, "x"), finish(layoutAlong(input, backwards, "y"), "y")];
  if (room.width >= LEAST_FOR_ROWS) choices.push(finish(fold(across, room.width * 1.15), "x"));
  const scale = ({ bounds }: LayeredLayout): number => Math.min(1, scaleToFit(bounds, room));
  return choices.reduce((best, other) => (scale(other) > 1.2 * scale(best) ? other : best));
}

export type LayoutWorker = typeof layout;

expose(layout);
