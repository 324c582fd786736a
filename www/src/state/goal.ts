// A temporal goal is one more of the task's files, so whatever keeps or sends those has it too.

import type { Source } from "../../../pkg/wasm/types";

export const GOAL_FILE = "goal.ltlf";

/** As the planner tells it. */
export function isGoal({ name }: Source): boolean {
  return /\.ltlf$/i.test(name);
}
