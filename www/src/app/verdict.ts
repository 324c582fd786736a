// What there is to say about the input, in a word and in a sentence.

import { outOfMemory, type Run, type Status, type Verdict, type WorstCase } from "../engine";
import { isTaught, page, work } from "../state";
import { PHASES_OF } from "../state/options";
import { nameIn } from "../state/sources";
import { weakSentence } from "../state/worth";
import { count } from "../ui";

export interface Headline {
  /** Set only when it is known, or a limit came first. */
  verdict?: Verdict;
  /** The region whose mark and colour go with the word, if there is no verdict. */
  atLeast?: Verdict;
  word: string;
  sentence: string;
  failed?: boolean;
  /** Whether the sentence has the user's words in it, which a failure's has too. */
  quotes?: boolean;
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

export function headline(run: Run | null, worst?: WorstCase): Headline {
  const [stale, missing] = [page.stale.value, page.missingHalf.value];
  if (missing && (!run || stale || run.failure.value)) {
    const name = nameIn(work.sources.value, "domain");
    const half = missing === "domain" ? `its domain, \`${name}\`` : `a problem for \`${name}\``;
    return { word: "Half a task", sentence: `Open or paste ${half}.`, quotes: true };
  }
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
    const caveat = status.caveat ? ` ${status.caveat}` : "";
    return { ...found, sentence: found.sentence + changed + caveat };
  }
  if (run.limit.value === "memory") {
    const found = (status && partly(status)?.sentence) ?? "What it found so far is shown.";
    const sentence = `${outOfMemory(run.memoryLimit)} ${found}`;
    return { verdict: "unknown", word: FAILURES.memory, sentence, failed: true };
  }
  const found = status && partly(status);
  return found
    ? { ...found, sentence: `${found.sentence} ${progress(run)}` }
    : undecided(run, status);
}

/** What is proved while several verdicts are left, if anything is. */
export function partly({ solution, possible }: Status): Headline | null {
  if (solution === "strong" || possible.length > PHASES_OF[solution].length) return null;
  const [best, worst] = [possible[0], possible.at(-1)];
  const open = `Whether it is ${possible.slice(0, -1).join(" or ")} is still open.`;
  if (worst === "cyclic") {
    const sentence = `The goal is sure if the outcomes are fair. ${open}`;
    return { atLeast: worst, word: "At least cyclic", sentence };
  }
  if (worst === "weak") {
    const reached =
      solution === "best" && best === "cyclic" ? "reached, but not forced" : "reached";
    return {
      atLeast: worst,
      word: "At least weak",
      sentence: `The goal can be ${reached}. ${open}`,
    };
  }
  return best === "cyclic"
    ? { word: "Not strong", sentence: `The goal cannot be forced. ${open}` }
    : { word: "Not cyclic", sentence: `Fair outcomes do not make the goal sure. ${open}` };
}

function progress(run: Run): string {
  if (run.activity.value === "running") return "Solving…";
  if (run.activity.value !== "paused") return "The run has ended.";
  return run.halt.value === "breakpoint" ? "A breakpoint was hit." : "Paused.";
}

function proved(run: Run, status: Status, worst?: WorstCase): Headline {
  const { verdict, solution, steps, policy_complete: complete } = status;
  if (verdict === "losing") {
    return { verdict, word: "Losing", sentence: "No play reaches the goal, however lucky." };
  }
  if (verdict === "strong") {
    const sentence = steps === 0 ? "The goal holds at the start." : forced(worst);
    return { verdict, word: "Strong", sentence };
  }
  if (verdict === "cyclic") {
    const sure = `The goal ${solution === "best" ? "cannot be forced, but " : ""}is sure if the outcomes are fair.`;
    return { verdict, word: "Cyclic", sentence: complete ? sure : `${sure} ${unfinished(run)}` };
  }
  const odds = complete && isTaught("odds") && weakSentence(run);
  if (odds) {
    const sentence = solution === "strong" ? `The goal cannot be forced. ${odds}` : odds;
    return { verdict, word: "Weak", sentence };
  }
  const policy = complete ? "The policy does its best." : unfinished(run);
  const limit = solution === "strong" ? "not forced" : "not for sure";
  return { verdict, word: "Weak", sentence: `The goal can be reached, but ${limit}. ${policy}` };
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
      if (run.restsAt) {
        const sentence = `The run is made again, up to iteration ${count(run.restsAt)}.`;
        return { word: "Solving…", sentence };
      }
      if (status && status.solution !== "strong") {
        return { word: "Solving…", sentence: "Looking for a way to the goal." };
      }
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
