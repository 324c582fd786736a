// The exercise on screen, and the reader's answer. Both go into links, and a lesson can set them.

import { batch } from "@preact/signals";
import * as v from "valibot";

import { persisted } from "./persisted";
import { history, line } from "./play";
import { u32 } from "./schema";
import { iteration, view } from "./store";

export const LONGEST_NOTE = 600;

const exerciseSchema = v.object({
  kind: v.picklist(["regression", "removal", "regions", "policy"]),
  /** For the first two kinds, the first iteration that it may be about. */
  from: v.optional(u32, 0),
  /** For the others, the play that leads to its first state. */
  moves: v.optional(line, []),
  /** A teacher's sentence. */
  note: v.optional(v.pipe(v.string(), v.maxLength(LONGEST_NOTE)), ""),
});
export type Exercise = v.InferOutput<typeof exerciseSchema>;

export const EXERCISES: Record<Exercise["kind"], { title: string; summary: string }> = {
  regression: { title: "Build the regression", summary: "What must hold before an action?" },
  removal: { title: "Which sets leave?", summary: "One set joins the antichain." },
  regions: { title: "Colour the states", summary: "From which can the goal be reached, and how?" },
  policy: { title: "Choose a policy", summary: "An action for each state. Can it be beaten?" },
};

export const exercise = persisted("exercise", v.nullable(exerciseSchema), null);

const BLANK = { picks: [], checked: false };
export const ANSWER = "exercise.answer";
/** Each pick is the name of an atom, a set or a state, and what was chosen for it. */
export const answer = persisted(
  ANSWER,
  v.object({ picks: v.array(v.tuple([v.string(), v.string()])), checked: v.boolean() }),
  BLANK,
);

export function setExercise(next: Exercise | null): void {
  batch(() => {
    exercise.value = next;
    answer.value = BLANK;
  });
}

/** About what follows the iteration on screen, or the state that Play shows. */
export function exerciseFromMoment(kind: Exercise["kind"]): Exercise {
  const { moves, at } = history.peek();
  const open = exercise.peek();
  return {
    kind,
    from: open?.from ?? (iteration.peek() ?? -1) + 1,
    moves: open?.moves ?? (view.peek() === "play" ? moves.slice(0, at) : []),
    note: "",
  };
}
