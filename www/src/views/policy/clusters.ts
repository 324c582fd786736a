// The boxes of the policy's graph, and the links between them. A box is a *cluster*: one instruction,
// a straight run of them, or an end of play.

import type { Size } from "../../draw/geometry";
import { nodeSize, type PictureNode } from "../../draw/shapes";
import { shorten, wrap } from "../../draw/text";
import type { PolicyGraph, PolicyNode, Decision } from "../../engine";
import { count } from "../../ui";

/** A graph of no more instructions than these has room for each. */
export const MOST_UNFOLDED = 8;
/** How many actions of a run are shown: more where the runs are few. */
const ACTIONS = { least: 6, most: 24, inAll: 60 };
const LONGEST_ACTION = 44;
/** If more instructions than these can get stuck, each has a tag in place of a link. */
const MOST_LINKS_TO_STUCK = 4;
export const REPEATS = "↻";

export interface Cluster extends Pick<
  PictureNode,
  "key" | "look" | "description" | "badge" | "tag"
> {
  /** In the order of play. An end has none. */
  steps: PolicyNode[];
  lines: string[];
  size: Size;
}

/** By places among the clusters. */
export interface Link {
  from: number;
  to: number;
  /** Whether it leads to no better instruction, and so makes no progress. */
  back: boolean;
}

export interface Clusters {
  /** By their distance from the start. */
  clusters: Cluster[];
  links: Link[];
  /** The place of each decision's cluster, by the decision's key. */
  places: Map<string, number>;
}

export function keyOf(decision: Decision): string {
  return typeof decision === "string" ? decision : `set-${decision.set}`;
}

/** Where a complete policy has no instruction, the goal is out of reach. */
export function stuckName(complete: boolean): string {
  return complete ? "dead end" : "no instruction";
}

const repeats = (node: PolicyNode): boolean =>
  node.edges.some(({ to }) => keyOf(to) === keyOf(node));

function actionLines(steps: PolicyNode[], most: number): string[] {
  if (steps.length === 1) return steps.flatMap(({ action }) => wrap(action, 34));
  const line = (step: PolicyNode): string =>
    shorten(step.action, LONGEST_ACTION) + (repeats(step) ? ` ${REPEATS}` : "");
  if (steps.length <= most) return steps.map(line);
  const [head, tail] = [steps.slice(0, most - 3), steps.slice(-2)];
  return [...head.map(line), `⋮ ${count(steps.length - most + 1)} more`, ...tail.map(line)];
}

function join(first: PolicyNode, steps: PolicyNode[], most: number, tag?: string): Cluster {
  const when = first.when.map((atom) => shorten(atom));
  const lines = [...when, ...actionLines(steps, most)];
  const what =
    steps.length > 1
      ? `${first.action}, and ${count(steps.length - 1)} more in a row`
      : first.action;
  const where = when.length > 0 ? `, where ${first.when.join(" and ")}` : "";
  return {
    key: keyOf(first),
    steps,
    lines,
    look: `region ${first.phase} when-${when.length}`,
    description: `${what}${where}: ${first.phase}, rank ${first.rank}${tag ? `, ${tag}` : ""}`,
    tag,
    size: nodeSize(lines, tag),
  };
}

function end(key: string, complete: boolean): Cluster {
  const name = key === "goal" ? "goal" : stuckName(complete);
  const look = key === "goal" ? "end" : complete ? "region losing" : "region unknown";
  return { key, steps: [], lines: [name], look, description: name, size: nodeSize([name]) };
}

export function clustersOf(graph: PolicyGraph, folds: boolean): Clusters {
  const { complete } = graph;
  const nodes = new Map(graph.nodes.map((node) => [keyOf(node), node]));
  const order = new Map([["goal", -1], ...graph.nodes.map((it, at) => [keyOf(it), at] as const)]);
  const standing = (key: string): number => order.get(key) ?? Infinity;
  const isRisky = (node: PolicyNode): boolean => node.edges.some(({ to }) => to === "stuck");
  const tags = graph.nodes.filter(isRisky).length > MOST_LINKS_TO_STUCK;
  const start = keyOf(graph.start);

  const [exits, entries] = [new Map<string, string[]>(), new Map([[start, 1]])];
  for (const [key, node] of nodes) {
    const others = [...new Set(node.edges.map(({ to }) => keyOf(to)))].filter((to) => to !== key);
    for (const to of others) entries.set(to, (entries.get(to) ?? 0) + 1);
    exits.set(
      key,
      others.toSorted((one, other) => standing(one) - standing(other)),
    );
  }
  const follower = (node: PolicyNode): PolicyNode | undefined => {
    const [only = "", ...more] = exits.get(keyOf(node)) ?? [];
    const next = nodes.get(only);
    const isStraight =
      folds && nodes.size > MOST_UNFOLDED && more.length === 0 && entries.get(only) === 1;
    return isStraight && next?.phase === node.phase ? next : undefined;
  };

  const runs = graph.nodes.filter((node) => !follower(node)).length;
  const most = Math.max(ACTIONS.least, Math.min(ACTIONS.most, Math.floor(ACTIONS.inAll / runs)));

  const made: Clusters = { clusters: [], links: [], places: new Map() };
  const placeOf = (key: string): number => {
    const known = made.places.get(key);
    if (known !== undefined) return known;
    const [first, steps] = [nodes.get(key), new Array<PolicyNode>()];
    for (let step = first; step; step = follower(step)) steps.push(step);
    for (const own of [key, ...steps.map(keyOf)]) made.places.set(own, made.clusters.length);
    const tag = tags && steps.some(isRisky) ? (complete ? "may lose" : "may stop") : undefined;
    return made.clusters.push(first ? join(first, steps, most, tag) : end(key, complete)) - 1;
  };
  placeOf(start);
  // The list grows while it is read, which makes the search breadth-first.
  for (const [from, cluster] of made.clusters.entries()) {
    if (from === 0) cluster.badge = "start";
    const last = cluster.steps.at(-1);
    if (!last) continue;
    if (cluster.steps.length === 1 && repeats(last))
      made.links.push({ from, to: from, back: true });
    for (const to of exits.get(keyOf(last)) ?? []) {
      const back = to !== "stuck" && standing(to) > standing(keyOf(last));
      if (to !== "stuck" || !tags) made.links.push({ from, to: placeOf(to), back });
    }
  }
  return made;
}
