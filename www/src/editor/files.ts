// The files in the editor's tabs.

import { batch, computed, signal } from "@preact/signals";

import type { Source } from "../engine";
import { options, sources } from "../state";
import { replaceSources } from "../state/task";
import { isSas, kindOf } from "./kind";

/** A longer text is solved like any other, but only its start is shown. */
export const MAX_EDITABLE_CHARACTERS = 2_000_000;

export const activeFile = signal(0);
export const activeIndex = computed(() => Math.min(activeFile.value, sources.value.length - 1));

export function editFile(index: number, edited: Source): void {
  batch(() => {
    sources.value = sources.peek().with(index, edited);
    // Choices made by hand name sets of the task as it was.
    if (options.peek().interventions.length > 0) {
      options.value = { ...options.peek(), interventions: [] };
    }
  });
}

/** Makes a text that is a whole task the only file. */
export function adoptWholeTask(text: string): void {
  replaceSources([{ name: isSas(text) ? "task.sas" : "task.pddl", text }]);
}

export function addFile(): void {
  const hasProblem = sources.peek().some(({ text }) => kindOf(text) === "problem");
  const name = hasProblem ? "domain.pddl" : "problem.pddl";
  batch(() => {
    sources.value = [...sources.peek(), { name, text: "" }];
    activeFile.value = sources.peek().length - 1;
  });
}

export function removeFile(): void {
  replaceSources(sources.peek().toSpliced(activeIndex.peek(), 1));
}
