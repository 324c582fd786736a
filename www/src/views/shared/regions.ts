// What is known of each state of the state graph at a moment.

import { useEffect, useState } from "preact/hooks";

import {
  type Cover,
  type Phase,
  type Run,
  type StateGraph,
  type StateNode,
  type Verdict,
} from "../../engine";
import type { Moment } from "./moment";

export interface Knowledge {
  /** A state is "hopeful" if it is in the weak region, and may yet prove strong. */
  region: "strong" | "weak" | "hopeful" | "losing" | "unknown";
  /** The instruction that the policy plays there. */
  cover?: Cover & { phase: Phase };
  /** Whether the region was found out after the run. */
  afterwards: boolean;
}

export const REGION_NAMES: Record<Knowledge["region"], string> = {
  strong: "strong",
  weak: "weak",
  hopeful: "weak or strong",
  losing: "losing",
  unknown: "not known",
};

/** `found` is its true region, if that was found out. It counts only at the end of the run. */
export function knowledgeAt(
  graph: StateGraph,
  state: StateNode,
  moment: Moment,
  found?: Verdict,
): Knowledge {
  const by = (stamp: number | null | undefined): boolean => (stamp ?? Infinity) <= moment.at;
  // The phases come best first, and each region lies within the next.
  const covers = state.covers.map(({ phase, sets }) => {
    const best = sets.findLast(({ at }) => by(at));
    return best && { ...best, phase };
  });
  const place = covers.findIndex(Boolean);
  const cover = covers[place];
  const isOutside = (index: number): boolean => index < 0 || by(graph.closed[index]);
  const sure = state.goal ? state.covers[0]?.phase : isOutside(place - 1) && cover?.phase;
  if (sure) return { region: sure, cover, afterwards: false };
  if (!cover && isOutside(covers.length - 1)) return { region: "losing", afterwards: false };
  if (found && found !== "unknown" && moment.at === moment.iterations) {
    return { region: found, cover, afterwards: found !== cover?.phase };
  }
  return { region: cover ? "hopeful" : "unknown", cover, afterwards: false };
}

/** The true regions of the graph's states, which a second solver finds once the run is over. */
export function useTrueRegions(
  { run, over }: Moment,
  graph: StateGraph | null | undefined,
): Verdict[] {
  const [found, setFound] = useState<{ graph: StateGraph; regions: Verdict[] }>();
  useEffect(() => {
    if (!over || !graph?.whole) return;
    const asking = { wanted: true };
    void findRegions(run, graph, asking).then((regions) => regions && setFound({ graph, regions }));
    return () => void (asking.wanted = false);
  }, [run, over, graph]);
  return found && found.graph === graph ? found.regions : [];
}

async function findRegions(
  run: Run,
  graph: StateGraph,
  asking: { wanted: boolean },
): Promise<Verdict[] | null> {
  while (asking.wanted) {
    const regions = await run.query("state_regions", graph.policy_only);
    if (regions) return regions;
  }
  return null;
}
