// Runs each key on each task, one at a time so that their times can be compared.

import { signal } from "@preact/signals";

import { type Options, Run, type Verdict } from "../../../engine";
import { options } from "../../../state";
import { NO_KEYS, withKey } from "../../../state/options";
import { type BatchTask, keysOf, phasesOf, type Plan, tasksOf } from "./plan";

export interface Result {
  /** `done`, or what came before the end. */
  ending: "done" | "time" | "iterations" | "memory" | "error";
  verdict: Verdict;
  iterations: number;
  work: number;
  seconds: number;
  error: string;
}

export interface Setup {
  plan: Plan;
  /** What each run has besides its key. */
  base: Options;
}

export interface Batch extends Setup {
  keys: string[];
  tasks: string[];
  /** Task by task, and key by key within one. */
  results: Result[];
  standing: "running" | "done" | "cancelled";
}

export const lastBatch = signal<Batch | null>(null);
let atWork: AbortController | undefined;

export function resultOf(batch: Batch, task: number, key: number): Result | undefined {
  return batch.results[task * batch.keys.length + key];
}

export function baseOf(plan: Plan): Options {
  const base = { ...options.peek(), strategy: plan.strategy, interventions: [] };
  // The paper's solution has no cyclic phase to try the keys on.
  if (plan.phases === "cyclic" && base.solution === "strong") base.solution = null;
  return base;
}

export function keyed({ plan, base }: Setup, key: string): Options {
  return phasesOf(plan).reduce<Options>((own, phase) => ({ ...own, ...withKey(phase, key) }), {
    ...base,
    ...NO_KEYS,
  });
}

export async function startBatch(plan: Plan): Promise<void> {
  cancelBatch();
  atWork = new AbortController();
  const setup = { plan, base: baseOf(plan) };
  await runBatch(setup, keysOf(plan), tasksOf(plan), atWork.signal, (batch) => {
    lastBatch.value = batch;
  });
}

/** Reports the batch as it begins, after each run and as it ends, until `cancel` comes. */
export async function runBatch(
  setup: Setup,
  keys: string[],
  tasks: BatchTask[],
  cancel: AbortSignal,
  report: (batch: Batch) => void,
): Promise<void> {
  const names = tasks.map(({ name }) => name);
  let batch: Batch = { ...setup, keys, tasks: names, results: [], standing: "running" };
  report(batch);
  for (const task of tasks) {
    for (const key of keys) {
      const result = await measure(setup, task, key, cancel);
      if (cancel.aborted) return;
      report((batch = { ...batch, results: [...batch.results, result] }));
    }
  }
  report({ ...batch, standing: "done" });
}

/** Keeps the results so far. */
export function cancelBatch(): void {
  const batch = lastBatch.peek();
  if (batch?.standing !== "running") return;
  lastBatch.value = { ...batch, standing: "cancelled" };
  atWork?.abort();
}

export async function measure(
  setup: Setup,
  task: BatchTask,
  key: string,
  cancel: AbortSignal,
): Promise<Result> {
  const { plan } = setup;
  // A run that needs just the budget has to be let past it, to find that it is done.
  const pauseAt = plan.iterations > 0 ? plan.iterations + 1 : undefined;
  const run = new Run(task.sources, keyed(setup, key), {
    record: false,
    timeLimit: plan.seconds,
    pauseAt,
  });
  const end = (): void => run.dispose();
  cancel.addEventListener("abort", end);
  await run.settled();
  cancel.removeEventListener("abort", end);
  const [status, failure] = [run.status.peek(), run.failure.peek()];
  const isDone = run.activity.peek() === "done";
  run.dispose();
  const fault = failure && (failure.kind === "memory" ? "memory" : "error");
  return {
    ending: isDone ? "done" : (fault ?? run.limit.peek() ?? "iterations"),
    verdict: status?.verdict ?? "unknown",
    iterations: status?.iterations ?? 0,
    work: status?.work ?? 0,
    seconds: run.seconds.peek(),
    error: failure?.message ?? "",
  };
}
