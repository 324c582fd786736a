import type { JSX } from "preact";

import { page, work } from "../state";
import { pressSolve, pressStep } from "../state/solving";
import { Button, IconButton } from "../ui";

export function RunControls(): JSX.Element {
  const run = page.run.value;
  const activity = run?.activity.value;
  const paused = activity === "paused";
  const underWay = run !== null && !run.over.value;

  function resume(): void {
    run?.resume();
    work.iteration.value = null;
  }

  return (
    <div class="run-controls row" role="group" aria-label="Run">
      <Button
        variant="primary"
        title="Ctrl+Enter"
        aria-keyshortcuts="Control+Enter"
        onClick={pressSolve}
      >
        Solve
      </Button>
      <IconButton
        icon={paused ? "play" : "pause"}
        label={paused ? "Resume" : "Pause"}
        disabled={!underWay}
        onClick={paused ? resume : () => run?.pause()}
      />
      <IconButton icon="step" label="Run one iteration" onClick={pressStep} />
      <IconButton icon="stop" label="Stop" disabled={!underWay} onClick={() => run?.stop()} />
    </div>
  );
}
