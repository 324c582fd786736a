// The exercise on screen. One that is left keeps its answer and its sentence, for when it is back.

import { work } from ".";
import { assign } from "./live";
import { BLANK, type Exercise } from "./work";

export const EXERCISES: Record<Exercise["kind"], { title: string; summary: string }> = {
  regression: { title: "Build the regression", summary: "What must hold before an action?" },
  removal: { title: "Which sets leave?", summary: "One set joins the antichain." },
  regions: { title: "Colour the states", summary: "From which can the goal be reached, and how?" },
  policy: { title: "Choose a policy", summary: "An action for each state. Can it be beaten?" },
};

export function setExercise(next: Exercise | null): void {
  const [exercise, answer, sheets] = [work.exercise.peek(), work.answer.peek(), work.sheets.peek()];
  const isBegun = exercise !== null && (exercise.note !== "" || answer.picks.length > 0);
  assign(work, {
    exercise: next,
    answer: BLANK.answer,
    sheets: isBegun ? [...sheets, { exercise, answer }] : sheets,
  });
  if (next?.kind === "regions" || next?.kind === "policy") {
    recall(({ moves }) => JSON.stringify(moves) === JSON.stringify(next.moves));
  }
}

/** Takes up the latest sheet of the exercise on screen, if nothing has been written on that. */
export function recall(isSame: (other: Exercise) => boolean): void {
  const [exercise, sheets] = [work.exercise.peek(), work.sheets.peek()];
  if (!exercise || exercise.note !== "" || work.answer.peek().picks.length > 0) return;
  const sheet = sheets.findLast((it) => it.exercise.kind === exercise.kind && isSame(it.exercise));
  if (!sheet) return;
  assign(work, {
    exercise: { ...exercise, note: sheet.exercise.note },
    answer: sheet.answer,
    sheets: sheets.filter((other) => other !== sheet),
  });
}

/** About what follows the iteration on screen, or the state that Play shows. */
export function exerciseFromMoment(kind: Exercise["kind"]): Exercise {
  const { moves, at } = work.history.peek();
  const open = work.exercise.peek();
  return {
    kind,
    from: open?.from ?? (work.iteration.peek() ?? -1) + 1,
    moves: open?.moves ?? (work.view.peek() === "play" ? moves.slice(0, at) : []),
    note: "",
  };
}
