// Breakpoints are armed in every run, whichever view is on screen.

import { effect } from "@preact/signals";

import type { Run } from "../../engine";
import { beforeRun, currentRun, iteration, notify, view } from "../../state";
import { breakpoints } from "../../state/lab";

beforeRun((run) => run.query("set_breakpoints", breakpoints.peek()));

export function isAtBreakpoint(run: Run | null): boolean {
  return run?.halt.value === "breakpoint" && run.activity.value === "paused";
}

effect(() => {
  if (!isAtBreakpoint(currentRun.value)) return;
  iteration.value = null;
  if (view.peek() === "lab") return;
  const actions = [{ label: "Remove the breakpoints", run: removeAndResume }];
  notify({ tone: "info", text: "The run is paused at a breakpoint of the Lab.", actions });
});

async function removeAndResume(): Promise<void> {
  const run = currentRun.peek();
  breakpoints.value = [];
  await run?.query("set_breakpoints", []);
  run?.resume();
}
