// Tunes a key on some of a batch's tasks, and then tests it on the rest.

import type { KeyWeights } from "../../../engine";
import { work } from "../../../state";
import type { Tuning, TuningPlan } from "../../../state/lab";
import { measure, runBatch, setupOf } from "../batch/runner";
import { type BatchTask, tasksOf } from "../batch/tasks";
import { type Cost, keyWith, search, split } from "./search";

/** Once `end` comes, the best key so far stays. */
export async function tune(
  plan: TuningPlan,
  template: KeyWeights,
  end: AbortSignal,
): Promise<void> {
  const setup = setupOf(work.plan.peek());
  const [training, heldOut] = split(tasksOf(setup.plan), plan.heldOut);
  let now: Tuning = { setup, plan, template, tried: 0, runs: 0, errors: [] };
  function report(changes: Partial<Tuning>): void {
    if (!end.aborted) work.tuning.value = now = { ...now, ...changes };
  }
  report({});

  async function run(weights: number[], place: number, most: number): Promise<Cost | null> {
    const task = training[place] as BatchTask;
    if (end.aborted) return null;
    const limit = Math.min(most, setup.plan.iterations || Infinity);
    const limited = { ...setup.plan, iterations: limit === Infinity ? 0 : limit };
    const result = await measure(
      { ...setup, plan: limited },
      task,
      keyWith(template, weights),
      end,
    );
    const { ending, iterations, error } = result;
    const isNews = ending === "error" && !now.errors.some((it) => it.task === task.name);
    const errors = isNews ? [...now.errors, { task: task.name, error }] : now.errors;
    report({ runs: now.runs + 1, errors });
    return ending === "done" ? { iterations, value: result[plan.cost] } : null;
  }
  for await (const best of search({ start: template.weights, tasks: training.length, run })) {
    report({ first: now.first ?? best, best, tried: now.tried + 1 });
    if (end.aborted) return;
    if (now.tried >= plan.tries) break;
  }

  const keys = new Set([now.first, now.best].map((it) => keyWith(template, it?.weights ?? [])));
  await runBatch(setup, [...keys], heldOut, end, (test) => report({ test }));
}
