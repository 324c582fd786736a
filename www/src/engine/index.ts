// The page's way to the planner. The types are generated from the Rust source.

import defaults from "../../../pkg/wasm/default-options.json";
import phases from "../../../pkg/wasm/phases.json";
import type { Concept, Options, Phase } from "../../../pkg/wasm/types";

export type * from "../../../pkg/wasm/types";
export { outOfMemory, RunEnded, usualMemoryLimit } from "./connection";
export type { Failure } from "./protocol";
export { Run } from "./run";
export type { Activity, Answer, Arguments, QueryName, RunSettings } from "./run";
export { call, decode } from "./tools";
export { type Asking, useAnswer, useQuery } from "./use-answer";

export const defaultOptions = defaults as Options;

/** The phases whose verdicts each solution tells apart, best first. */
export const PHASES_OF = phases as Record<Concept, Phase[]>;
export const PHASES: Phase[] = PHASES_OF.best;

/** Those that a solution tells apart, best first. */
export function verdictsOf(solution: Concept): (Phase | "losing")[] {
  return [...PHASES_OF[solution], "losing"];
}
