// What the buttons that run the planner do. None of them throws away a run that can go on.

import { batch } from "@preact/signals";

import type { Options } from "../engine";
import { page, work } from ".";
import { setExercise } from "./exercise";
import type { MainRun } from "./main-run";
import { identity } from "./options";
import { keepForComparison } from "./rivals";

/** A finished run that took longer is not made again just to be stepped through. */
const LONG_SECONDS = 1;

/** Runs the task with these options. In the Lab, those of the run before are kept for comparison. */
export function tryOut(
  next: Options = { ...page.options.peek(), interventions: [] },
  pauseAt?: number,
): void {
  const before = page.run.peek();
  batch(() => {
    if (work.view.peek() === "lab") {
      keepForComparison(before?.task.peek() && !page.stale.peek() ? before.options : null, next);
    }
    setExercise(null);
    page.solve({ options: next, pauseAt });
  });
}

/** The run on screen, if it is that of the input and the options, and has not ended for good. */
export function runToGoOn(): MainRun | null {
  const run = page.stale.value ? null : page.run.value;
  if (!run || identity(run.options) !== identity(page.options.value)) return null;
  const canGoOn = !run.over.value || run.isResumable || run.activity.value === "done";
  return canGoOn && (run.memoryLimit === page.memoryLimit.value || !run.over.value) ? run : null;
}

/** Waits for files on their way. After a run with choices by hand, it makes one without them. */
export async function pressSolve(): Promise<void> {
  while (page.arriving.peek()) await page.arriving.peek();
  page.refusal.value &&= { ...page.refusal.value, isSolved: true };
  const run = runToGoOn();
  const isDone = run?.activity.peek() === "done";
  // Breakpoints are for stopping a run at, which takes one that has not passed them.
  const isOutdone = isDone && run.options.interventions.length + work.breakpoints.peek().length > 0;
  if (!run || isOutdone) return tryOut();
  batch(() => {
    run.resume();
    work.iteration.value = null;
  });
}

export function pressStep(): void {
  const run = runToGoOn();
  if (run && run.activity.peek() !== "done") {
    run.step();
    work.iteration.value = null;
  } else if (run && run.seconds.peek() >= LONG_SECONDS) {
    work.iteration.value = (work.iteration.peek() ?? -1) + 1;
  } else tryOut(undefined, 1);
}
