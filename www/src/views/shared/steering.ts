// Branching from the run on screen, by a pick or another key.

import { batch } from "@preact/signals";

import type { Intervention, Options, Run, SetId } from "../../engine";
import { page, work } from "../../state";
import { assign } from "../../state/live";
import { keepAsRival } from "../../state/rivals";

/** Selects `set` in the iteration after `at`, and pauses there. */
export async function pickByHand(run: Run, set: SetId, at: number): Promise<void> {
  const choice = await run.query("hand_pick", set, at + 1);
  if (choice) await branch(run, choice);
}

/** Orders the pool by `key` from the iteration after `at`, and runs on. */
export async function changeKey(run: Run, key: string, at: number): Promise<void> {
  const branched = await branch(run, { kind: "key", iteration: at + 1, key });
  await branched.settled();
  if (branched.activity.peek() === "paused") branched.resume();
}

/** Goes back to just before a choice, and forgets it and all after it. */
export function undoFrom(run: Run, index: number): void {
  const { interventions } = run.options;
  const at = interventions[index]?.iteration ?? 0;
  replay(run, { ...run.options, interventions: interventions.slice(0, index) }, at, at);
}

/** Makes a choice in place of all later ones, and runs its iteration. */
async function branch(run: Run, choice: Intervention): Promise<Run> {
  const at = choice.iteration;
  const earlier = run.options.interventions.filter(
    (other) => other.iteration < at || (other.iteration === at && other.kind === "key"),
  );
  const next = { ...run.options, interventions: [...earlier, choice] };
  const canGoOn =
    run.activity.peek() === "paused" && earlier.length === run.options.interventions.length;
  if (canGoOn && (await run.query("steer", choice))) {
    batch(() => {
      assign(work, { options: (run.options = next), nextOptions: null });
      work.iteration.value = null;
      run.runTo(at + 1);
    });
    return run;
  }
  return batch(() => {
    if (at < (run.status.peek()?.iterations ?? 0)) keepAsRival(run.options);
    return replay(run, next, at, at + 1);
  });
}

/** A run is a pure function of its options, so the new one is the old up to iteration `shared`. */
function replay(run: Run, next: Options, shared: number, pauseAt: number): Run {
  // A branch of a run that follows a trace has to follow it too, up to the branching point.
  const [from = shared, to = shared] = run.trace?.followed ?? [];
  const followed: [number, number] = [from, Math.min(to, shared)];
  const trace = run.trace && from < shared ? { file: run.trace.file, followed } : undefined;
  return page.solve({ options: next, pauseAt, trace });
}
