// Whether the idea helped: the run on screen against the baseline.

import { effect } from "@preact/signals";
import type { JSX } from "preact";

import type { Options, Run } from "../../../engine";
import { currentRun } from "../../../state";
import { rivals } from "../../../state/lab";
import { identity, optionsText } from "../../../state/options";
import { isBaseline, makeBaseline } from "../../../state/rivals";
import { sameTexts } from "../../../state/store";
import { Button, count } from "../../../ui";
import { hasOtherBaseline, useBaseline } from "../compare/runs";
import { Ratio } from "../ratio";

/** Runs that ended on screen. They have no worker, only their figures, which spare a second run. */
let finished: Run[] = [];

effect(() => {
  const run = currentRun.value;
  if (run?.activity.value !== "done") return;
  finished = [run, ...rivals.peek().flatMap((kept) => finishedRun(run, kept) ?? [])];
});

/** One with these options, on the task of `main`. */
function finishedRun(main: Run, wanted: Options): Run | undefined {
  return finished.find(
    ({ sources, options }) =>
      identity(options) === identity(wanted) &&
      options.drop_noop_outcomes === main.options.drop_noop_outcomes &&
      sameTexts(sources, main.sources),
  );
}

export function Outcome(): JSX.Element {
  const run = currentRun.value;
  const iterations = run?.status.value?.iterations;
  const [baseline] = rivals.value;
  if (!run || iterations === undefined) return <p class="bench-outcome" data-testid="outcome" />;
  const isDone = run.activity.value === "done";
  return (
    <>
      <p class="bench-outcome" data-testid="outcome">
        <b>{count(iterations, "iteration")}</b>
        {!isDone && " so far"}
        {isBaseline(run.options) && <span class="muted">, the baseline</span>}
        {baseline && hasOtherBaseline(run) && (
          <Against main={run} baseline={baseline} iterations={isDone ? iterations : null} />
        )}
      </p>
      {hasOtherBaseline(run) && (
        <Button
          small
          variant="quiet"
          title="Judge later runs against the one on screen"
          onClick={() => makeBaseline(run.options)}
        >
          Make it the baseline
        </Button>
      )}
    </>
  );
}

interface AgainstProps {
  main: Run;
  baseline: Options;
  /** Of the main run, once it is done. */
  iterations: number | null;
}

function Against({ main, baseline, iterations }: AgainstProps): JSX.Element | null {
  const known = finishedRun(main, baseline);
  const run = useBaseline(main, !known) ?? known;
  if (!run) return null;
  const [activity, theirs] = [run.activity.value, run.status.value?.iterations ?? 0];
  const name = (
    <span class="bench-baseline" title={optionsText(baseline)}>
      the baseline
    </span>
  );
  if (activity !== "done") {
    const cutOff = `was cut off after ${count(theirs)}`;
    const standing = activity === "failed" ? "failed" : run.over.value ? cutOff : "is running";
    return (
      <span class="muted">
        ; {name} {standing}
      </span>
    );
  }
  if (iterations === theirs) return <span class="muted">, as many as {name}</span>;
  return (
    <span class="muted">
      , against {count(theirs)} of {name}{" "}
      {iterations !== null && <Ratio of={iterations / theirs} />}
    </span>
  );
}
