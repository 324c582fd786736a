// The files in the editor's tabs, and the one in the goal's field.

import type { Source } from "../engine";
import { page, work } from "../state";
import { revise } from "../state/intake";
import { MAX_FILES } from "../state/schema";
import { GOAL_FILE, isBlank, isGoal, kindOf } from "../state/sources";

/** A longer text is solved like any other, but only its start is shown. */
export const MAX_EDITABLE_CHARACTERS = 2_000_000;

/** Of the file in the goal's field, or -1. A second goal, or one with no task, has a tab instead. */
export function goalIndex(): number {
  return work.sources.value.length > 1 ? work.sources.value.findIndex(isGoal) : -1;
}

/** The places of the files that have a tab. */
export function tabs(): number[] {
  return [...work.sources.value.keys()].filter((at) => at !== goalIndex());
}

export function activeIndex(): number {
  return tabs().find((at) => at >= work.activeFile.value) ?? tabs().at(-1) ?? -1;
}

export function editFile(index: number, edited: Source): void {
  page.edit(work.sources.peek().with(index, edited));
}

/** Returns the goal's file. A blank text has none. */
export function setGoal(text: string): Source | undefined {
  const [files, index] = [work.sources.peek(), goalIndex()];
  const goal = { name: files[index]?.name ?? GOAL_FILE, text };
  work.isGoalTyped.value = true;
  if (isBlank(goal)) {
    if (index !== -1) page.edit(files.toSpliced(index, 1));
  } else if (index !== -1) editFile(index, goal);
  else if (files.length < MAX_FILES) page.edit([...files, goal]);
  else {
    const full = `A goal counts as a file, and the limit is ${MAX_FILES} files. Remove one first.`;
    page.notices.show({ tone: "error", topic: "files", text: full });
  }
  return work.sources.peek()[goalIndex()];
}

export function addFile(): void {
  const files = work.sources.peek();
  const hasProblem = files.some(({ text }) => kindOf(text) === "problem");
  page.edit([...files, { name: hasProblem ? "domain.pddl" : "problem.pddl", text: "" }]);
  work.activeFile.value = files.length;
}

/** The work stays under My work as it was, unless the file is blank. */
export function removeFile(): void {
  const [files, index] = [work.sources.peek(), activeIndex()];
  if (isBlank(files[index] as Source)) page.edit(files.toSpliced(index, 1));
  else revise(page, files.toSpliced(index, 1), { solved: false });
}
