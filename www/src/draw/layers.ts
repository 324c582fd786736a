// Lays out a directed graph in layers. MSAGL places it, and `rows.ts` draws it.

import * as msagl from "@msagl/core";
import { LayerArrays } from "@msagl/core/dist/layout/layered/LayerArrays";
import { initRandom } from "@msagl/core/dist/utils/random";

import { distancesFrom } from "./distances";
import { scaleToFit, type Size } from "./geometry";
import { ASIDE, type Graph, inRows, type Layout, type Placement } from "./rows";
import { inStages } from "./stages";

interface Scales {
  readable: number;
  smallest: number;
}

const GAP = { across: 30, tight: 12, along: 32 };
/** In less room than this, nodes stand closer, and a row would hold too little. */
const NARROW = 480;
/** A graph of up to this many nodes and labels is quickly laid out, and may fit whole. */
const MOST_FOR_WHOLE = 80;
/** With more links than these, a policy in layers may take seconds, and is too large to be read. */
const MOST_LAYERED = 70;

/** Without two of its steps: one moves a label away from its node, and one slants level links. */
class Engine extends msagl.LayeredLayout {
  override YLayeringAndOrdering(layering: { GetLayers(): number[] }): LayerArrays {
    const layers = new LayerArrays(layering.GetLayers());
    return this.YLayeringAndOrderingWithoutHorizontalConstraints(layers);
  }
  override StraightensShortEdges(): void {}
}

function inLayers({ nodes, links }: Graph, gap: number): Placement {
  const whole = new msagl.GeomGraph(new msagl.Graph());
  const own = nodes.map(({ width, height }, at) => {
    const node = whole.graph.addNode(new msagl.Node(String(at)));
    // MSAGL's layers run downwards.
    const outline = msagl.CurveFactory.createRectangle(height, width, new msagl.Point(0, 0));
    new msagl.GeomNode(node).boundaryCurve = outline;
    return node;
  });
  // Links that close a cycle are turned round, and those that then join the same nodes are one.
  const next = nodes.map((): number[] => []);
  const turned = links.map(([from, to]) => {
    const isBack = distancesFrom(next, to).has(from);
    const [source, target] = isBack ? [to, from] : [from, to];
    if (!next[source]?.includes(target)) {
      next[source]?.push(target);
      new msagl.GeomEdge(new msagl.Edge(own[source] as msagl.Node, own[target] as msagl.Node));
    }
    return { isBack, source, target };
  });
  const settings = new msagl.SugiyamaLayoutSettings();
  settings.commonSettings.NodeSeparation = gap;
  initRandom(1);
  const engine = new Engine(whole, settings, new msagl.CancelToken());
  // Links are kept short and straight: most the only one into a node, as into a label, and least
  // those that run backwards.
  for (const { isBack, source, target } of turned) {
    const [edge] = engine.database.GetMultiedge(source, target);
    if (edge && !isBack) edge.weight = engine.IntGraph.inEdges[target]?.length === 1 ? 8 : 4;
  }
  const layers = engine.calculateLayers().y;
  const last = Math.max(...layers);
  const heightOf = (place: number): number => engine.anchors[place]?.x ?? 0;
  const passes = turned.map(({ isBack, source, target }) => {
    const pieces = engine.database.GetMultiedge(source, target)[0]?.LayerEdges ?? [];
    const heights = pieces.slice(1).map((piece) => heightOf(piece.Source));
    return isBack ? heights.map((y) => y + ASIDE).reverse() : heights;
  });
  const placed = nodes.map((_, at) => ({ column: last - (layers[at] ?? 0), y: heightOf(at) }));
  return { nodes: placed, passes, gap: GAP.along, mostTurning: 2 };
}

/**
 * Runs to the right if it then has the `least` scale, however much larger another way would be.
 * Failing that it runs to the right, in rows or downwards: the first of these, unless a later one
 * is much larger, or it is not `readable` and a later one is larger at all.
 */
function layout(graph: Graph, room: Size, readable: number, least: number): Layout {
  const isNarrow = room.width < NARROW;
  const across = inLayers(graph, GAP.across);
  const straight = inRows(graph, across, "x");
  if (!isNarrow && scaleToFit(straight.bounds, room) >= least) return straight;
  const turned = {
    ...graph,
    nodes: graph.nodes.map((it) => ({ width: it.height, height: it.width })),
  };
  const down = inRows(turned, inLayers(turned, isNarrow ? GAP.tight : GAP.across), "y");
  const folded = isNarrow ? [] : [inRows(graph, across, "x", room)];
  const scale = (choice: Layout): number => Math.min(1, scaleToFit(choice.bounds, room));
  return [straight, ...folded, down].reduce((best, other) =>
    scale(other) > (scale(best) < readable ? 1 : 1.2) * scale(best) ? other : best,
  );
}

/** In stages, unless a link would skip a column and layers can be read as well. */
function layoutCompact(graph: Graph, room: Size, { readable, smallest }: Scales): Layout {
  const placement = inStages(graph);
  const staged = inRows(graph, placement, "x", room);
  const isDirect = placement.passes.every((heights) => heights.length === 0);
  if (isDirect || graph.links.length > MOST_LAYERED) return staged;
  const layered = layout(graph, room, readable, smallest);
  const enough = Math.min(readable, 0.85 * scaleToFit(staged.bounds, room));
  return scaleToFit(layered.bounds, room) >= enough ? layered : staged;
}

/**
 * Of graphs of rising size, the largest that can be read. To see the last is worth smaller type.
 * A `compact` graph comes alone, and may have any size.
 */
export function layoutLargest(
  graphs: (Graph & { compact?: boolean })[],
  room: Size,
  scales: Scales,
): { place: number; layout: Layout } | undefined {
  const [whole, { readable, smallest }] = [graphs.at(-1), scales];
  if (whole?.compact) return { place: 0, layout: layoutCompact(whole, room, scales) };
  if (whole && (graphs.length === 1 || whole.nodes.length <= MOST_FOR_WHOLE)) {
    const all = { place: graphs.length - 1, layout: layout(whole, room, readable, smallest) };
    if (graphs.length === 1 || scaleToFit(all.layout.bounds, room) >= smallest) return all;
  }
  let largest;
  for (const [place, graph] of graphs.entries()) {
    // One more link can make a layout neater, so the first that is too large does not end it.
    if (largest && place > largest.place + 2) break;
    const next = layout(graph, room, readable, readable);
    if (!largest || scaleToFit(next.bounds, room) >= readable) largest = { place, layout: next };
  }
  return largest;
}
