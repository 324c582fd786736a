// Which words of the glossary the course has taught by a step: those that it has set in bold.

import { mentionsIn, type Word, wordOf } from "../../ui/glossary";
import type { Lesson, Step } from "./lesson";

function taughtIn(text: string): Word[] {
  return [...text.matchAll(/\*\*([^*]+)\*\*/g)].flatMap(([, form = ""]) => wordOf(form) ?? []);
}

/** The words of a lesson's text, but for those in code. */
export function wordsIn(text: string): Word[] {
  const plain = text.replace(/`[^`]+`/g, "`").replaceAll("*", "");
  return [...taughtIn(text), ...mentionsIn(plain).map(({ word }) => word)];
}

/** A word that is taught in the feedback on every answer counts once the reader has answered. */
export function taughtBy(course: Lesson[], step: Step, answered: boolean): Word[] {
  const steps = course.flatMap((lesson) => lesson.steps);
  return steps.slice(0, steps.indexOf(step) + 1).flatMap((own) => {
    const answers = own === step && !answered ? [] : (own.question?.answers ?? []);
    const [first = [], ...others] = answers.map(({ feedback }) => taughtIn(feedback));
    const told = first.filter((word) => others.every((other) => other.includes(word)));
    return [...own.text.flatMap(taughtIn), ...told];
  });
}
