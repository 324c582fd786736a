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
  const coverIn = (phase: Phase): Knowledge["cover"] => {
    const best = state[phase].findLast(({ at }) => by(at));
    return best && { ...best, phase };
  };
  const [strong, cover] = [coverIn("strong"), coverIn("weak")];
  if (strong || state.goal) return { region: "strong", cover: strong, afterwards: false };
  if (cover && by(graph.strong_closed)) return { region: "weak", cover, afterwards: false };
  if (!cover && by(graph.weak_closed)) return { region: "losing", afterwards: false };
  if (found && found !== "unknown" && moment.at === moment.iterations) {
    return { region: found, cover, afterwards: !(cover && found === "weak") };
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
