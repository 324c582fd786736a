// What every view shares: the input, the main run, and the reader's place in it.

import { batch, computed, signal } from "@preact/signals";

import { defaultOptions, memoryLimit, type Options, Run, type SetId, type Source } from "../engine";
import { identity } from "./options";
import { resetRunState } from "./persisted";
import { keepAsRival } from "./rivals";
import type { ViewName } from "./schema";

export const sources = signal<Source[]>([]);
export const options = signal<Options>(defaultOptions);
export const view = signal<ViewName>("watch");
/** The iteration on screen. With null, the views follow the newest. */
export const iteration = signal<number | null>(null);
export const selection = signal<SetId | null>(null);
export const lessonsOpen = signal(false);
export const currentRun = signal<Run | null>(null);
/** Files on their way in, and whether they arrived. Until then the task shown is not the input. */
export const arriving = signal<Promise<boolean> | null>(null);

/** Whether the run is about another task than the input. Its verdict then says nothing of that. */
export const stale = computed(() => {
  const run = currentRun.value;
  if (!run) return false;
  return (
    arriving.value !== null ||
    !sameTexts(run.sources, sources.value) ||
    run.options.drop_noop_outcomes !== options.value.drop_noop_outcomes
  );
});

export function sameTexts(first: Source[], second: Source[]): boolean {
  return first.length === second.length && first.every(({ text }, i) => text === second[i]?.text);
}

const preparations: ((run: Run) => unknown)[] = [];

/** Calls `prepare` for each main run, once its task is read and before its first step. */
export function beforeRun(prepare: (run: Run) => unknown): void {
  preparations.push(prepare);
}

export interface SolveSettings {
  options?: Options;
  /** Run to this many iterations, past any breakpoint, and pause. */
  pauseAt?: number;
  /** Keep the iteration, the selection and the views' state about the run. */
  keepPlace?: boolean;
}

/** Starts the main run on the present input, in place of the last one. */
export function solve(settings: SolveSettings = {}): Run {
  return batch(() => {
    if (settings.options) options.value = settings.options;
    const run = new Run(sources.peek(), options.peek(), { pauseAt: settings.pauseAt, setup });
    currentRun.peek()?.dispose();
    currentRun.value = run;
    if (!settings.keepPlace) resetPlace();
    return run;
  });
}

async function setup(run: Run): Promise<void> {
  for (const prepare of preparations) await prepare(run);
}

/** Runs the task with these options. In the Lab, those of the run before are kept for comparison. */
export function tryOut(
  next: Options = { ...options.peek(), interventions: [] },
  pauseAt?: number,
): void {
  const before = currentRun.peek();
  const kept =
    view.peek() === "lab" && before?.task.peek() && !stale.peek() ? before.options : null;
  batch(() => {
    if (kept && identity(kept) !== identity(next)) keepAsRival(kept, next);
    solve({ options: next, pauseAt });
  });
}

/** Whether the run on screen was stopped, and is the very one that Solve would start. */
export const resumable = computed(() => {
  const run = stale.value ? null : currentRun.value;
  if (!run?.isResumable || run.memoryLimit !== memoryLimit.value) return false;
  return identity(run.options) === identity({ ...options.value, interventions: [] });
});

/** What the Solve button does: waits for files on their way, and forgets choices made by hand. */
export async function solveAfresh(): Promise<void> {
  while (arriving.peek()) if (!(await arriving.peek())) return;
  if (!resumable.peek()) return tryOut();
  batch(() => {
    currentRun.peek()?.resume();
    iteration.value = null;
  });
}

export function clearRun(): void {
  currentRun.peek()?.dispose();
  currentRun.value = null;
}

export function resetPlace(): void {
  iteration.value = null;
  selection.value = null;
  resetRunState();
}

/** Changes the options of the next run. */
export function changeOptions(changes: Partial<Options>): void {
  options.value = { ...options.peek(), ...changes };
}

/** Records options that were already applied to the live run, so that a link replays them. */
export function amendOptions(amended: Options): void {
  const run = currentRun.peek();
  if (run) run.options = amended;
  options.value = amended;
}
