// Whether the idea helped: the run on screen against the baseline.

import type { JSX } from "preact";

import type { Options } from "../../../engine";
import { page, work } from "../../../state";
import type { MainRun } from "../../../state/main-run";
import { differences, identity, optionsText } from "../../../state/options";
import { chooseBaseline, isBaseline } from "../../../state/rivals";
import { Button, count } from "../../../ui";
import { hasOtherBaseline, useBaseline } from "../compare/runs";
import { Note } from "../note";
import { Ratio } from "../ratio";

export function Outcome(): JSX.Element {
  const run = page.run.value;
  const iterations = run?.status.value?.iterations;
  const [baseline] = work.rivals.value;
  if (!run || iterations === undefined) return <p class="bench-outcome" data-testid="outcome" />;
  const besides = baseline && differences(baseline, run.options).join("; ");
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
      {besides && (
        <Note tone="amiss" testId="besides">
          Besides any key, the baseline differs in this: {besides}.
        </Note>
      )}
      {hasOtherBaseline(run) && (
        <Button
          small
          variant="quiet"
          title="Judge later runs against the one on screen"
          onClick={() => chooseBaseline(run.options)}
        >
          Make it the baseline
        </Button>
      )}
    </>
  );
}

interface AgainstProps {
  main: MainRun;
  baseline: Options;
  /** Of the main run, once it is done. */
  iterations: number | null;
}

function Against({ main, baseline, iterations }: AgainstProps): JSX.Element | null {
  const known = main.earlier.find(({ options }) => identity(options) === identity(baseline));
  const run = useBaseline(main, !known);
  if (!run && !known) return null;
  const activity = run?.activity.value ?? "done";
  const theirs = known?.iterations ?? run?.status.value?.iterations ?? 0;
  const name = (
    <span class="bench-baseline" title={optionsText(baseline)}>
      the baseline
    </span>
  );
  if (activity !== "done") {
    const cutOff = `was cut off after ${count(theirs)}`;
    const standing = activity === "failed" ? "failed" : run?.over.value ? cutOff : "is running";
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
