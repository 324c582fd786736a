// Replacing the task on screen, in such a way that the user loses nothing.

import { batch } from "@preact/signals";

import { defaultOptions, type Options, type Run, type Source } from "../engine";
import { notify } from "./notices";
import { suitNextRun } from "./opening";
import { shelve } from "./shelf";
import { clearRun, options, resetPlace, sameTexts, solve, sources } from "./store";
import { resetWorld } from "./world";

/** Puts another task in the editor, unsolved. It is new work, even if the last was not. */
export function replaceSources(next: Source[]): void {
  const previous = sources.peek();
  batch(() => {
    sources.value = next;
    options.value = { ...options.peek(), solution: null, interventions: [] };
    clearRun();
    resetPlace();
    resetWorld();
    suitNextRun();
  });
  if (!sameTexts(previous, next) && shelve(previous)) {
    notify({
      tone: "info",
      topic: "replaced",
      text: "Your earlier task is kept under Examples.",
      actions: [{ label: "Bring it back", run: () => replaceSources(previous) }],
    });
  }
}

/** Replaces the task and solves it. Options that are not given take their defaults. */
export function openTask(task: Source[], chosen: Partial<Options> = {}): Run {
  return batch(() => {
    replaceSources(task);
    return solve({ options: { ...defaultOptions, ...chosen } });
  });
}
