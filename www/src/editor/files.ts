// The files in the editor's tabs, and the one in the goal's field.

import { batch, computed, signal } from "@preact/signals";

import type { Source } from "../engine";
import { notify, options, sources } from "../state";
import { GOAL_FILE, isGoal } from "../state/goal";
import { MAX_FILES } from "../state/schema";
import { replaceSources } from "../state/task";
import { isSas, kindOf } from "./kind";

/** A longer text is solved like any other, but only its start is shown. */
export const MAX_EDITABLE_CHARACTERS = 2_000_000;

/** Of the file in the goal's field, or -1. A second goal, or one with no task, has a tab instead. */
export const goalIndex = computed(() =>
  sources.value.length > 1 ? sources.value.findIndex(isGoal) : -1,
);
export const goalFile = computed(() => sources.value[goalIndex.value]);
/** The places of the files that have a tab. */
export const tabs = computed(() =>
  [...sources.value.keys()].filter((at) => at !== goalIndex.value),
);

export const activeFile = signal(0);
export const activeIndex = computed(
  () => tabs.value.find((at) => at >= activeFile.value) ?? tabs.value.at(-1) ?? -1,
);

export function editFile(index: number, edited: Source): void {
  edit(sources.peek().with(index, edited));
}

/** Returns the goal's file. A blank text has none. */
export function setGoal(text: string): Source | undefined {
  const [files, index] = [sources.peek(), goalIndex.peek()];
  const goal = { name: goalFile.peek()?.name ?? GOAL_FILE, text };
  if (text.trim() === "") {
    if (index !== -1) edit(files.toSpliced(index, 1));
  } else if (index !== -1) editFile(index, goal);
  else if (files.length < MAX_FILES) edit([...files, goal]);
  else {
    const full = `A goal counts as a file, and the limit is ${MAX_FILES} files. Remove one first.`;
    notify({ tone: "error", topic: "files", text: full });
  }
  return goalFile.peek();
}

function edit(edited: Source[]): void {
  batch(() => {
    sources.value = edited;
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
