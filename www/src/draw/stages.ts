// Places a graph of any size at once: a column for each distance from its first node.
// MSAGL takes 8 s for beam-walk's policy of 256 boxes, whose links run far back, and this 20 ms.

import { distancesFrom } from "./distances";
import { type Graph, NODE_GAP, type Placement } from "./rows";

/** The part of the room between two nodes that links may take. */
const PASSAGE = NODE_GAP - 8;
/** If links would pass more columns than these in all, those that skip any are plain bows. */
const MOST_PASSES = 5000;

/** A way past the nodes of a column. Links to one node share a line in it. */
interface Passage {
  y: number;
  targets: number[];
}

/** The nodes of each column, in breadth-first order. */
function columnsOf({ nodes, links }: Graph): number[][] {
  const next = nodes.map((): number[] => []);
  for (const [from, to] of links) next[from]?.push(to);
  const distances = distancesFrom(next, 0);
  // A node that leads nowhere comes after all that lead to it, if links would run far back to it.
  const places = new Map(distances);
  for (const [from, to] of links) {
    const [after, own] = [(distances.get(from) ?? 0) + 1, distances.get(to) ?? 0];
    if (next[to]?.length === 0 && after > own + 2) {
      places.set(to, Math.max(after, places.get(to) ?? 0));
    }
  }
  const columns: number[][] = [];
  for (const [node, column] of places) (columns[column] ??= []).push(node);
  return columns;
}

/** Every node must be reachable from the first. */
export function inStages(graph: Graph): Placement {
  const nodes: Placement["nodes"] = [];
  const pitch = (node: number): number => (graph.nodes[node]?.height ?? 0) + NODE_GAP;
  const passages = columnsOf(graph).map((members, column): Passage[] => {
    const heights = [-members.reduce((sum, node) => sum + pitch(node), 0) / 2];
    for (const node of members) {
      const top = heights.at(-1) ?? 0;
      nodes[node] = { column, y: top + pitch(node) / 2 };
      heights.push(top + pitch(node));
    }
    return heights.map((y) => ({ y, targets: [] }));
  });

  const columnOf = (node: number): number => nodes[node]?.column ?? 0;
  const spans = graph.links.map(([from, to]) => columnOf(to) - columnOf(from));
  const skips = spans.map((span) => Math.max(0, Math.abs(span) - 1));
  const isThreaded = skips.reduce((sum, count) => sum + count, 0) <= MOST_PASSES;
  // Each link passes as near as can be to its last node's height.
  const threads = graph.links.map(([from, to], at) =>
    Array.from({ length: isThreaded ? (skips[at] ?? 0) : 0 }, (_, gone) => {
      const miss = ({ y }: Passage): number => Math.abs(y - (nodes[to]?.y ?? 0));
      const ways = passages[columnOf(from) + Math.sign(spans[at] ?? 0) * (gone + 1)] ?? [];
      const nearest = ways.reduce((best, it) => (miss(it) < miss(best) ? it : best));
      if (!nearest.targets.includes(to)) nearest.targets.push(to);
      return { ...nearest, to };
    }),
  );
  // A line's place in a passage depends on all that take it.
  const passes = threads.map((thread) =>
    thread.map(
      ({ y, targets, to }) => y + PASSAGE * ((targets.indexOf(to) + 0.5) / targets.length - 0.5),
    ),
  );
  return { nodes, passes, gap: 40, mostTurning: Infinity };
}
