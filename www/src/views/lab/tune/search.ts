// A search for the weights of a key. It changes one weight at a time, and keeps what does better.

import type { KeyWeights } from "../../../engine";
import type { Trial } from "../../../state/lab";

export type Cost = NonNullable<Trial["costs"][number]>;

export interface Search {
  start: number[];
  tasks: number;
  /** Runs one task, for at most so many iterations. */
  run: (weights: number[], task: number, most: number) => Promise<Cost | null>;
}

/** Large steps come first: a key's order changes only where one term overtakes another. */
const FACTORS = [4, 16, 2, 64, Math.SQRT2];
/** A run is given up at so many times the iterations of the best key, and a few more. */
const PATIENCE = 10;
const GRACE = 100;

export function keyWith({ pieces }: KeyWeights, weights: number[]): string {
  return pieces.map((piece, place) => `${piece}${weights[place] ?? ""}`).join("");
}

/** Yields the best trial so far after each key that it tries, until no step is left to try. */
export async function* search(job: Search): AsyncGenerator<Trial> {
  const tried = new Set([job.start.join()]);
  let best = await attempt(job, job.start);
  for (;;) {
    yield best;
    const weights = neighbours(best.weights).find((next) => !tried.has(next.join()));
    if (!weights) return;
    tried.add(weights.join());
    const trial = await attempt(job, weights, best);
    if (isBetter(trial, best)) best = trial;
  }
}

function neighbours(weights: number[]): number[][] {
  return FACTORS.flatMap((factor) =>
    weights.flatMap((weight, place) => {
      const size = weight || 1;
      const steps = [size * factor, size / factor, weight === 0 ? 1 : 0];
      const rounded = steps.map((step) => Number(step.toPrecision(3))).filter(Number.isFinite);
      return rounded.map((step) => weights.with(place, step));
    }),
  );
}

function unfinished({ costs }: Trial): number {
  return costs.filter((cost) => cost === null).length;
}

/** It ends early once it is sure to lose. */
async function attempt({ tasks, run }: Search, weights: number[], best?: Trial): Promise<Trial> {
  const trial: Trial = { weights, costs: [] };
  for (let task = 0; task < tasks && !(best && unfinished(trial) > unfinished(best)); task++) {
    const most = PATIENCE * (best?.costs[task]?.iterations ?? Infinity) + GRACE;
    trial.costs.push(await run(weights, task, most));
  }
  return trial;
}

/** More tasks finished, or else a lower cost on those that both finish. */
function isBetter(trial: Trial, best: Trial): boolean {
  const gain = unfinished(best) - unfinished(trial);
  const [ours, theirs] = [valuesOf(trial), valuesOf(best)];
  return gain === 0 ? meanRatio(ours, theirs) < 1 : gain > 0;
}

export function valuesOf({ costs }: Trial): (number | null)[] {
  return costs.map((cost) => cost && cost.value);
}

/** The geometric mean of `ours / theirs` over the tasks that have both, or NaN if none has. */
export function meanRatio(ours: (number | null)[], theirs: (number | null)[]): number {
  const logs = ours.flatMap((own, task) => {
    const other = theirs[task] ?? null;
    return own === null || other === null ? [] : Math.log(Math.max(1, own) / Math.max(1, other));
  });
  // Rounded, so that gains and losses that cancel out are no gain.
  return Number(Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length).toPrecision(9));
}

/** The tasks to tune on, and those that are held out. The last is always held out. */
export function split<Task>(tasks: Task[], heldOut: "spread" | "last"): [Task[], Task[]] {
  const isHeld = (place: number): boolean => {
    const fromEnd = tasks.length - 1 - place;
    return heldOut === "spread" ? fromEnd % 3 === 0 : fromEnd < tasks.length / 3;
  };
  return [tasks.filter((_, place) => !isHeld(place)), tasks.filter((_, place) => isHeld(place))];
}
