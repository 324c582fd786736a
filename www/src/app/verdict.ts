// What there is to say about the input, in a word and in a sentence.

import { outOfMemory, type Run, type Status, type Verdict, type WorstCase } from "../engine";
import { count } from "../ui";

export interface Headline {
  /** Set only when it is known, or a limit came first. */
  verdict?: Verdict;
  word: string;
  sentence: string;
  failed?: boolean;
}

const FAILURES = {
  invalid: "Cannot be read",
  unsupported: "Not supported",
  key: "Error in the key",
  memory: "Out of memory",
  crash: "Crashed",
  load: "Could not start",
};
const KEPT = "Your text is kept.";

export function headline(run: Run | null, stale: boolean, worst?: WorstCase): Headline {
  if (!run)
    return { word: "Ready", sentence: "Press Solve to find out if the goal can be forced." };
  if (stale) return { word: "Changed", sentence: "Press Solve for the verdict on this task." };

  const failure = run.failure.value;
  if (failure) {
    const refused = ["invalid", "unsupported", "key"].includes(failure.kind);
    return {
      verdict: failure.kind === "memory" ? (run.status.value?.verdict ?? "unknown") : undefined,
      word: FAILURES[failure.kind],
      sentence: refused ? failure.message : `${failure.message} ${KEPT}`,
      failed: true,
    };
  }
  const status = run.status.value;
  if (status && status.verdict !== "unknown") {
    const found = proved(run, status, worst);
    const changed = run.options.drop_noop_outcomes ? " Outcomes with no effect were dropped." : "";
    return { ...found, sentence: found.sentence + changed };
  }
  if (run.limit.value === "memory") {
    const sentence = `${outOfMemory(run.memoryLimit)} What it found so far is shown.`;
    return { verdict: "unknown", word: FAILURES.memory, sentence, failed: true };
  }
  return undecided(run, status);
}

function proved(run: Run, status: Status, worst?: WorstCase): Headline {
  const { verdict, steps, policy_complete: complete } = status;
  if (verdict === "losing") {
    return { verdict, word: "Losing", sentence: "No play reaches the goal, however lucky." };
  }
  if (verdict === "strong") {
    const sentence = steps === 0 ? "The goal holds at the start." : forced(worst);
    return { verdict, word: "Strong", sentence };
  }
  const policy = complete ? "The policy does its best." : unfinished(run);
  return { verdict, word: "Weak", sentence: `The goal can be reached, but not forced. ${policy}` };
}

/** The status has only a rank, which can be many times the steps. So that is never shown. */
function forced({ steps, least }: WorstCase = { steps: null, least: false }): string {
  const bound = steps === null ? "" : `, in at most ${count(steps, "step")}`;
  return `The goal is reached whatever the outcomes${bound}.${least ? " No policy needs fewer." : ""}`;
}

function unfinished(run: Run): string {
  if (run.limit.value === "memory") return "Memory ran out before the policy was complete.";
  return run.activity.value === "running"
    ? "Completing the policy…"
    : "The policy is not complete.";
}

function undecided(run: Run, status: Status | null): Headline {
  switch (run.activity.value) {
    case "preparing":
      return { word: "Reading…", sentence: "Checking the task, and grounding its actions." };
    case "running":
      return status?.phase === "weak"
        ? { word: "Solving…", sentence: "Looking for a way to the goal with lucky outcomes." }
        : { word: "Solving…", sentence: "Looking for a way to force the goal." };
    case "paused":
      return run.halt.value === "breakpoint"
        ? { word: "Paused", sentence: "A breakpoint was hit. There is no verdict yet." }
        : { word: "Paused", sentence: "There is no verdict yet." };
    default:
      return { word: "Stopped", sentence: "The run ended before there was a verdict." };
  }
}
