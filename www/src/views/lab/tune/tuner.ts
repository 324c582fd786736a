// Tunes a key on some of a batch's tasks, and then tests it on the rest.

import { signal } from "@preact/signals";
import * as v from "valibot";

import type { KeyWeights } from "../../../engine";
import { persisted } from "../../../state";
import { page } from "../../../state/lab";
import { type BatchTask, LONGEST_KEYS, type Plan, tasksOf } from "../batch/plan";
import { baseOf, type Batch, measure, runBatch, type Setup } from "../batch/runner";
import { type Cost, keyWith, search, split, type Trial } from "./search";

export const MOST_TRIES = 1000;

const goalSchema = v.object({
  key: v.pipe(v.string(), v.maxLength(LONGEST_KEYS)),
  /** The budget: how many keys to try, with the one given. */
  tries: v.pipe(v.number(), v.integer(), v.minValue(2), v.maxValue(MOST_TRIES)),
  cost: v.picklist(["iterations", "work"]),
  heldOut: v.picklist(["spread", "last"]),
});
export type Goal = v.InferOutput<typeof goalSchema>;

export const goal = persisted(
  "lab.tune",
  goalSchema,
  {
    key: "potential + penalties + 0 * size, outside, size",
    tries: 12,
    cost: "iterations",
    heldOut: "spread",
  },
  page,
);

export interface Tuning {
  setup: Setup;
  goal: Goal;
  template: KeyWeights;
  standing: "searching" | "testing" | "done" | "cancelled";
  tried: number;
  runs: number;
  /** The first error of each task that had one. */
  errors: Map<string, string>;
  /** On the tasks that it is tuned on: the key as it was given, and the best so far. */
  first?: Trial;
  best?: Trial;
  /** Those two on the held-out tasks. */
  test?: Batch;
}

export const lastTuning = signal<Tuning | null>(null);
let atWork: AbortController | undefined;

export function isAtWork(tuning: Tuning | null): boolean {
  return tuning?.standing === "searching" || tuning?.standing === "testing";
}

/** Keeps the best key so far. */
export function cancelTuning(): void {
  const tuning = lastTuning.peek();
  if (tuning && isAtWork(tuning)) lastTuning.value = { ...tuning, standing: "cancelled" };
  atWork?.abort();
}

export async function startTuning(plan: Plan, wanted: Goal, template: KeyWeights): Promise<void> {
  cancelTuning();
  const { signal: cancel } = (atWork = new AbortController());
  const setup = { plan, base: baseOf(plan) };
  const [training, heldOut] = split(tasksOf(plan), wanted.heldOut);
  const errors = new Map<string, string>();
  let now: Tuning = {
    setup,
    goal: wanted,
    template,
    standing: "searching",
    tried: 0,
    runs: 0,
    errors,
  };
  function report(changes: Partial<Tuning>): void {
    if (!cancel.aborted) lastTuning.value = now = { ...now, ...changes };
  }
  report({});

  async function run(weights: number[], place: number, most: number): Promise<Cost | null> {
    const task = training[place] as BatchTask;
    if (cancel.aborted) return null;
    const limit = Math.min(most, plan.iterations || Infinity);
    const limited = { ...setup, plan: { ...plan, iterations: limit === Infinity ? 0 : limit } };
    const result = await measure(limited, task, keyWith(template, weights), cancel);
    if (result.ending === "error" && !errors.has(task.name)) errors.set(task.name, result.error);
    report({ runs: now.runs + 1 });
    const { ending, iterations } = result;
    return ending === "done" ? { iterations, value: result[wanted.cost] } : null;
  }
  for await (const best of search({ start: template.weights, tasks: training.length, run })) {
    report({ first: now.first ?? best, best, tried: now.tried + 1 });
    if (cancel.aborted) return;
    if (now.tried >= wanted.tries) break;
  }

  const keys = new Set([now.first, now.best].map((it) => keyWith(template, it?.weights ?? [])));
  await runBatch(setup, [...keys], heldOut, cancel, (test) =>
    report({ test, standing: test.standing === "done" ? "done" : "testing" }),
  );
}
