// Runs each key on each task, one at a time so that their times can be compared.

import { type Options, type Phase, Run } from "../../../engine";
import { display, page } from "../../../state";
import type { Batch, Plan, Result, Setup } from "../../../state/lab";
import { identity, NO_KEYS, PHASES, withKey } from "../../../state/options";
import { digestOf } from "../../../state/sources";
import { type BatchTask, tasksOf } from "./tasks";

/** The phases that get the batch's keys. */
export function phasesOf({ phases }: Plan): Phase[] {
  if (phases === "all") return PHASES;
  return phases === "both" ? ["strong", "weak"] : [phases];
}

export function keysOf({ keys }: Plan): string[] {
  return [...new Set(keys.split("\n").map((key) => key.trim()))].filter((key) => key !== "");
}

export function resultOf(batch: Batch, task: number, key: number): Result | undefined {
  return batch.results[task * batch.keys.length + key];
}

export function isComplete({ keys, tasks, results }: Batch): boolean {
  return results.length === keys.length * tasks.length;
}

export function setupOf(plan: Plan): Setup {
  const base = { ...page.options.value, ...NO_KEYS, strategy: plan.strategy, interventions: [] };
  // The paper's solution has no cyclic phase to try the keys on.
  if (plan.phases === "cyclic" && base.solution === "strong") base.solution = null;
  const texts = tasksOf(plan).flatMap(({ sources }) => sources.map(({ text }) => text));
  return { plan, base, digest: digestOf(texts) };
}

/** What has changed since results were made, besides their keys. */
export function changesSince(then: Setup, now: Setup): string[] {
  const rest = ({ base }: Setup): string =>
    identity({ ...base, strategy: "auto" }) + base.drop_noop_outcomes;
  const limits = ({ plan }: Setup): string => `${plan.seconds} ${plan.iterations}`;
  return [
    then.digest !== now.digest && "tasks",
    then.plan.strategy !== now.plan.strategy && "strategy",
    then.plan.phases !== now.plan.phases && "phases",
    rest(then) !== rest(now) && "options",
    limits(then) !== limits(now) && "limits",
  ].filter((change) => change !== false);
}

export function keyed({ plan, base }: Setup, key: string): Options {
  return phasesOf(plan).reduce((own, phase) => ({ ...own, ...withKey(phase, key) }), base);
}

/** Reports the batch as it begins and after each run, until `end` comes. */
export async function runBatch(
  setup: Setup,
  keys: string[],
  tasks: BatchTask[],
  end: AbortSignal,
  report: (batch: Batch) => void,
): Promise<void> {
  let batch: Batch = { ...setup, keys, tasks: tasks.map(({ name }) => name), results: [] };
  report(batch);
  for (const task of tasks) {
    for (const key of keys) {
      const result = await measure(setup, task, key, end);
      if (end.aborted) return;
      report((batch = { ...batch, results: [...batch.results, result] }));
    }
  }
}

export async function measure(
  setup: Setup,
  task: BatchTask,
  key: string,
  end: AbortSignal,
): Promise<Result> {
  const { plan } = setup;
  // A key has no part in improving the policy, so that is left out of its time.
  const run = new Run(
    task.sources,
    { ...keyed(setup, key), optimize: "none" },
    {
      record: false,
      timeLimit: plan.seconds,
      memoryLimit: display.memoryLimit.peek(),
      // A run that needs just the budget has to be let past it, to find that it is done.
      pauseAt: plan.iterations > 0 ? plan.iterations + 1 : undefined,
    },
  );
  const dispose = (): void => run.dispose();
  end.addEventListener("abort", dispose);
  await run.settled();
  end.removeEventListener("abort", dispose);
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
