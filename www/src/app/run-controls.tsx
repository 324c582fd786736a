import type { JSX } from "preact";

import { currentRun, iteration, options, stale, tryOut } from "../state";
import { solveAfresh } from "../state/store";
import { Button, IconButton } from "../ui";

export function RunControls(): JSX.Element {
  const run = currentRun.value;
  const activity = run?.activity.value;
  const paused = activity === "paused";
  const underWay = run !== null && !run.over.value;

  /** With no run under way, a step starts one. */
  function step(): void {
    if (underWay && !stale.peek()) run?.step();
    else tryOut({ ...options.peek(), interventions: [] }, 1);
    iteration.value = null;
  }

  function resume(): void {
    run?.resume();
    iteration.value = null;
  }

  return (
    <div class="run-controls" role="group" aria-label="Run">
      <Button
        variant="primary"
        title="Ctrl+Enter"
        aria-keyshortcuts="Control+Enter"
        onClick={solveAfresh}
      >
        Solve
      </Button>
      <IconButton
        icon={paused ? "play" : "pause"}
        label={paused ? "Resume" : "Pause"}
        disabled={!underWay}
        onClick={paused ? resume : () => run?.pause()}
      />
      <IconButton icon="step" label="Run one iteration" onClick={step} />
      <IconButton icon="stop" label="Stop" disabled={!underWay} onClick={() => run?.stop()} />
    </div>
  );
}
