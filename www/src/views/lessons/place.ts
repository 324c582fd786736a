// The reader's place in the lessons. It goes into links, which bring their own scene along.

import * as v from "valibot";

import { persisted } from "../../state";
import { type Lesson, sceneOf, type Step } from "./lesson";
import { stage } from "./stage";

const id = v.pipe(v.string(), v.maxLength(100));

export const place = persisted(
  "lesson",
  v.nullable(v.object({ lesson: id, step: id, answer: v.nullable(v.number()) })),
  null,
  { scope: "page" },
);

export function turnTo(lesson: Lesson, step: Step | undefined = lesson.steps[0]): void {
  if (!step) return;
  place.value = { lesson: lesson.id, step: step.id, answer: null };
  stage(sceneOf(lesson, step, false));
}

export function answer(lesson: Lesson, step: Step, choice: number): void {
  const isFirst = place.value?.answer === null;
  place.value = { lesson: lesson.id, step: step.id, answer: choice };
  if (isFirst && step.question?.reveal) stage(sceneOf(lesson, step, true));
}
