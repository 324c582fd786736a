// What there is to say of a moment in a play, and of an action that the user has in mind.

import type { Board, Prospect, Standing } from "../../engine";
import { count } from "../../ui";

export interface Remark {
  headline: string;
  detail: string;
}

const MEANINGS = {
  strong: "The agent can force the goal from here, whatever the outcomes.",
  weak: "The goal can be reached from here, but only with the environment's help.",
  losing: "No play reaches the goal from here, however lucky.",
  unknown: "That does not make it losing.",
};

export function remarkOn(board: Board): Remark {
  const { standing, at, steps, repeats } = board;
  const { region } = standing;
  const last = steps[at - 1];
  const before = (steps[at - 2]?.standing ?? board.start).region;
  const risked = before === "strong" && (board.last_prospect?.worst ?? "strong") !== "strong";

  if (standing.goal) {
    if (!last)
      return { headline: "The goal holds at the start.", detail: "There is no move to make." };
    const detail = `It took ${count(at, "step")}${risked ? ", and the last was a gamble" : ""}.`;
    return { headline: "The goal is reached.", detail };
  }
  if (board.full) {
    return { headline: `A play ends after ${count(at, "step")}.`, detail: MEANINGS[region] };
  }
  if (region === "unknown") {
    const partly =
      "Only some actions were grounded, and with those a state can be proved strong and nothing else.";
    const detail = board.partial ? `${partly} ${MEANINGS.unknown}` : MEANINGS.unknown;
    return { headline: "This state's region is not known.", detail };
  }
  if (last && before !== region && before !== "unknown") {
    const headline = `This state was ${before}, and is now ${region}.`;
    return { headline, detail: causeOfShift(board, risked) };
  }
  if (risked) {
    const detail = "Another outcome of that action would have lost the guarantee.";
    return { headline: "Still strong, but that was luck.", detail };
  }
  if (repeats !== null) {
    const when = repeats === 0 ? "at the start" : `after step ${count(repeats)}`;
    const loop =
      region === "strong"
        ? "Nothing is lost, but only a falling rank gets to the goal."
        : "The same moves can come round for ever.";
    const detail = region === "losing" ? MEANINGS.losing : loop;
    return { headline: `The same state as ${when}.`, detail };
  }
  return { headline: `This state is ${region}.`, detail: MEANINGS[region] };
}

function causeOfShift({ standing, last_prospect: prospect }: Board, risked: boolean): string {
  if (standing.region === "strong") {
    return "The environment let the agent through. From here it can force the goal.";
  }
  if (standing.region === "weak") {
    return "That action gave up the guarantee. The goal now needs the environment's help.";
  }
  if (prospect?.best === "losing") {
    return "That action gave up the goal: it could only lead to a losing state.";
  }
  const cause = risked ? "That action was a needless gamble." : "The environment has won.";
  return `${cause} ${MEANINGS.losing}`;
}

/** What an action keeps or gives up. */
export function verdictOn({ region }: Standing, { best, worst, descends }: Prospect): string {
  if (region === "losing") return "No action helps in a losing state.";
  if (region === "unknown" || best === "unknown") return "What this leads to is not known.";
  if (best === "losing") return "This gives up the goal: it can only lead to a losing state.";
  if (region === "strong") {
    if (worst === "unknown") return "This may give up the guarantee: an outcome is not known.";
    if (worst !== "strong") return `This gives up the guarantee: it can lead to a ${worst} state.`;
    return descends
      ? "This keeps the guarantee, and the rank falls whatever happens."
      : "This keeps the guarantee, but the rank need not fall.";
  }
  return descends
    ? "This does its best: with luck, it makes progress."
    : "This keeps a chance, but even with luck the rank does not fall.";
}
