// What is known of each state of the state graph at a moment.

import {
  type Asking,
  type Concept,
  type Cover,
  type Phase,
  type StateSpace,
  type StateNode,
  useAnswer,
  type Verdict,
} from "../../engine";
import { PHASES_OF } from "../../state/options";
import type { Moment } from "./moment";

export interface Knowledge {
  /**
   * Three are for a state that may yet prove better. It is "hopeful" if it is in the weak region,
   * "kept" if the cyclic round under way has it too, and "safe" if it is in the cyclic region.
   */
  region: Verdict | "hopeful" | "kept" | "safe";
  /** The instruction that the policy plays there. */
  cover?: Cover & { phase: Phase };
  /** The iteration in which the round under way reached it. */
  keptAt?: number;
  /** Whether the region was found out after the run. */
  afterwards: boolean;
}

export function regionName(region: Knowledge["region"], solution: Concept): string {
  switch (region) {
    case "hopeful":
      return { strong: "weak or strong", cyclic: "weak or cyclic", best: "weak or better" }[
        solution
      ];
    case "kept":
      return "in this round";
    case "safe":
      return "cyclic or strong";
    case "unknown":
      return "not known";
    default:
      return region;
  }
}

/** `found` is its true region, if that was found out. It counts only at the end of the run. */
export function knowledgeAt(
  graph: StateSpace,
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
  const cover = covers.find(Boolean);
  const phases = PHASES_OF[graph.solution];
  // Where the strong phase only helps, its sets speak for the cyclic one.
  const place = state.goal ? 0 : cover ? Math.max(0, phases.indexOf(cover.phase)) : phases.length;
  const [region = "losing", better] = [phases[place], phases[place - 1]];
  const isOutside = (phase: Phase): boolean =>
    by(graph.closed[state.covers.findIndex((own) => own.phase === phase)]) ||
    (phase === "cyclic" && by(state.dropped));
  if (!better || isOutside(better)) return { region, cover, afterwards: false };
  if (found && found !== "unknown" && moment.at === moment.iterations) {
    return { region: found, cover, afterwards: found !== region || !cover };
  }
  if (region !== "weak") return { region: cover ? "safe" : "unknown", cover, afterwards: false };
  const round = graph.rounds.findLastIndex(({ began }) => by(began)) + 1;
  const kept = state.rounds.find((own) => round > 0 && own.round === round && by(own.at));
  return { region: kept ? "kept" : "hopeful", cover, keptAt: kept?.at, afterwards: false };
}

/** The true regions of the graph's states, which a second solver finds once the run is over. */
export function useTrueRegions(
  { run, over }: Moment,
  graph: StateSpace | null | undefined,
): Verdict[] {
  const ask =
    over && graph?.whole
      ? ({ isWanted }: Asking) => run.poll(isWanted, "state_regions", graph.policy_only)
      : null;
  return useAnswer([graph], ask, []) ?? [];
}
