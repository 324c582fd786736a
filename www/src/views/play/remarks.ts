// What there is to say of a moment in a play, and of an action that the user has in mind.

import { type Board, PHASES, type Prospect, type Turn, type Verdict } from "../../engine";
import { isTaught } from "../../state";
import { count } from "../../ui";

export interface Remark {
  headline: string;
  detail: string;
}

const MEANINGS: Record<Verdict, string> = {
  strong: "The agent can force the goal from here, whatever the outcomes.",
  cyclic: "Moves may repeat, but the play cannot be lost: fair outcomes lead to the goal.",
  weak: "The goal can be reached from here, but only with the environment's help.",
  losing: "No play reaches the goal from here, however lucky.",
  unknown: "That does not make it losing.",
};

const MAY_BE_LOST = "The play may be lost: the goal can be reached, but no policy is sure of it.";

function meaningOf({ standing: { region }, solution }: Board): string {
  return region === "weak" && solution !== "strong" ? MAY_BE_LOST : MEANINGS[region];
}

/** Whether the second is the worse. */
export function isWorse(first: Verdict, second: Verdict): boolean {
  const order: Verdict[] = [...PHASES, "losing"];
  return first !== "unknown" && order.indexOf(second) > order.indexOf(first);
}

function moment(step: number): string {
  return step === 0 ? "at the start" : `after step ${count(step)}`;
}

export function remarkOn(board: Board): Remark {
  const { standing, at, steps, repeats } = board;
  const { region } = standing;
  const last = steps[at - 1];
  const { region: before, open: wasOpen } = steps[at - 2]?.standing ?? board.start;
  const wasSafe = before === "strong" || before === "cyclic";
  const risked = wasSafe && isWorse(before, board.last_prospect?.worst ?? before);

  if (standing.goal) {
    if (!last)
      return { headline: "The goal holds at the start.", detail: "There is no move to make." };
    const detail = `It took ${count(at, "step")}${risked ? ", and the last was a gamble" : ""}.`;
    const headline = board.goal ? "The play satisfies the goal." : "The goal is reached.";
    return { headline, detail };
  }
  if (board.full) {
    return { headline: `A play is cut off after ${count(at, "step")}.`, detail: meaningOf(board) };
  }
  if (board.ahead_of_run) {
    return {
      headline: `Further search finds this state ${standing.open ? "at least " : ""}${region}.`,
      detail: `The run itself has not come that far. ${standing.open ? "" : meaningOf(board)}`,
    };
  }
  if (standing.open) {
    const proved = region === "weak" ? "The goal can be reached from here." : MEANINGS.cyclic;
    return {
      headline: `This state is at least ${region}.`,
      detail: `${proved} It may still prove better.`,
    };
  }
  if (region === "unknown") {
    const partly = `Only some actions were grounded, and with those a state can be proved ${board.solution === "cyclic" ? "cyclic" : "strong"} and nothing else.`;
    const detail = board.partial ? `${partly} ${MEANINGS.unknown}` : MEANINGS.unknown;
    return { headline: "This state's region is not known.", detail };
  }
  if (last && before !== region && before !== "unknown" && !wasOpen) {
    const headline = `The last state was ${before}, and this one is ${region}.`;
    return { headline, detail: causeOfShift(board, before, risked) };
  }
  if (risked) {
    const detail = "Another outcome of that action would have lost the guarantee.";
    return { headline: `Still ${region}, but that was luck.`, detail };
  }
  if (repeats !== null) {
    const loop =
      region === "strong"
        ? `Nothing is lost, but ${isTaught("rank") ? "the rank must fall to reach the goal" : "nothing is gained"}.`
        : region === "cyclic"
          ? "Nothing is lost. The policy may repeat, and fair outcomes end the loop."
          : "The same moves can come round for ever.";
    const detail = region === "losing" ? MEANINGS.losing : loop;
    return { headline: `The same state as ${moment(repeats)}.`, detail };
  }
  const sameFacts = board.goal?.same_facts ?? null;
  if (sameFacts !== null && region !== "losing") {
    return {
      headline: `The same facts as ${moment(sameFacts)}.`,
      detail: `But the goal's automaton has moved, so it is another state. It is ${region}.`,
    };
  }
  return { headline: `This state is ${region}.`, detail: meaningOf(board) };
}

function causeOfShift(board: Board, before: Verdict, risked: boolean): string {
  const {
    standing: { region },
    last_prospect: prospect,
  } = board;
  if (region === "strong") {
    return "That outcome helped. From here the agent can force the goal.";
  }
  if (region === "cyclic") {
    return before === "strong"
      ? "The goal can no longer be forced. Moves may repeat, but the play cannot be lost."
      : "The risk is past. Moves may repeat, but the play cannot be lost.";
  }
  if (region === "weak") {
    return "That action gave up the guarantee. The goal now needs the environment's help.";
  }
  if (prospect?.best === "losing") {
    return "That action gave up the goal: it could only lead to a losing state.";
  }
  const cause = risked ? "That action was a needless gamble." : "The environment has won.";
  return `${cause} ${MEANINGS.losing}`;
}

/** What an action keeps or gives up. */
export function verdictOn(
  region: Verdict,
  { fair }: Pick<Turn, "fair">,
  { best, worst, descends }: Prospect,
): string {
  if (region === "losing") return "No action helps in a losing state.";
  if (region === "unknown" || best === "unknown") return "What this leads to is not known.";
  if (best === "losing") return "This gives up the goal: it can only lead to a losing state.";
  if (region !== "weak") {
    if (worst === "unknown") return "This may give up the guarantee: an outcome is not known.";
    if (isWorse(region, worst))
      return `This gives up the guarantee: it can lead to a ${worst} state.`;
  }
  if (region === "cyclic") {
    if (descends) return "This loses nothing, and with fair outcomes it makes progress.";
    return fair
      ? "This loses nothing, but the policy ranks no outcome nearer the goal."
      : "This loses nothing, but it is unfair, and the policy does not rank every outcome nearer the goal.";
  }
  if (region === "strong") {
    if (!isTaught("rank")) return "This keeps the guarantee: every outcome is strong.";
    return descends
      ? "This keeps the guarantee, and the rank falls whatever happens."
      : "This keeps the guarantee, but the rank need not fall.";
  }
  return descends
    ? "This keeps a chance, and with luck it makes progress."
    : "This keeps a chance, but the policy ranks no outcome nearer the goal.";
}
