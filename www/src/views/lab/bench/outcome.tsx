// Whether the idea helped: the run on screen against the one before it.

import { effect, signal } from "@preact/signals";
import type { JSX } from "preact";

import type { Run } from "../../../engine";
import { currentRun } from "../../../state";
import { identity } from "../../../state/options";
import { sameTexts } from "../../../state/store";
import { count } from "../../../ui";

/** The last run of this task that had other options. It has no worker, only its figures. */
const before = signal<Run | null>(null);
let latest: Run | null = null;

function sameTask(first: Run, second: Run): boolean {
  const sameOutcomes = first.options.drop_noop_outcomes === second.options.drop_noop_outcomes;
  return sameOutcomes && sameTexts(first.sources, second.sources);
}

effect(() => {
  const run = currentRun.value;
  if (!run || !latest || !sameTask(run, latest)) before.value = null;
  else if (latest.status.peek() && identity(latest.options) !== identity(run.options)) {
    before.value = latest;
  }
  latest = run;
});

export function Outcome(): JSX.Element {
  const [run, earlier] = [currentRun.value, before.value];
  const iterations = run?.status.value?.iterations;
  const isDone = run?.activity.value === "done";
  return (
    <p class="bench-outcome" data-testid="outcome">
      {iterations !== undefined && (
        <>
          <b>{count(iterations, "iteration")}</b>
          {!isDone && " so far"}
          {earlier && <Against earlier={earlier} iterations={isDone ? iterations : null} />}
        </>
      )}
    </p>
  );
}

function Against(props: { earlier: Run; iterations: number | null }): JSX.Element {
  const { earlier, iterations } = props;
  const theirs = earlier.status.value?.iterations ?? 0;
  if (earlier.activity.value !== "done") {
    return <span class="muted">; the run before was cut off after {count(theirs)}</span>;
  }
  if (iterations === theirs) return <span class="muted">, as before</span>;
  return (
    <span class="muted">
      , against {count(theirs)} before {iterations !== null && <Ratio of={iterations / theirs} />}
    </span>
  );
}

function Ratio({ of: ratio }: { of: number }): JSX.Element | null {
  if (!Number.isFinite(ratio) || ratio === 0) return null;
  const isBetter = ratio < 1;
  const factor = isBetter ? 1 / ratio : ratio;
  const amount =
    factor < 2
      ? `${Math.max(1, Math.round(Math.abs(ratio - 1) * 100))}%`
      : `${factor < 10 ? factor.toFixed(1) : count(Math.round(factor))}×`;
  return (
    <span class={`bench-ratio ${isBetter ? "better" : ""}`}>
      {amount} {isBetter ? "fewer" : "more"}
    </span>
  );
}
