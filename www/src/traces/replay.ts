// Makes the run of a trace again, and sees to it that it is the run in the file.

import { signal } from "@preact/signals";

import type { Run, TraceHeader, TraceReader } from "../engine";
import { currentRun, solve } from "../state";
import { attachTrace } from "./feed";

export interface Trace extends TraceReader {
  file: File;
  header: TraceHeader;
}

export interface Replay {
  trace: Trace;
  run: Run;
  /** The iteration from which the file is replayed, since this release would select otherwise. */
  followedFrom: number | null;
  /** Once it is known: for how many iterations the run is the file's, and whether it then departs. */
  result: { agreed: number; departs: boolean } | null;
}

export const replay = signal<Replay | null>(null);

export async function startReplay(trace: Trace, followedFrom: number | null = null): Promise<void> {
  const { file, header, iterations, end } = trace;
  const run = solve({ options: header.options, pauseAt: iterations });
  attachTrace(run, file, followedFrom === null ? null : [followedFrom, iterations]);
  replay.value = { trace, run, followedFrom, result: null };

  await run.reaching(iterations);
  if (currentRun.peek() !== run || !run.task.peek()) return;
  const agreed = (await run.query("trace_agreement")) ?? 0;
  const hasMore = agreed < (run.status.peek()?.iterations ?? 0) || run.activity.peek() === "done";
  const departs = agreed < iterations && hasMore;
  if (departs && followedFrom === null) return startReplay(trace, agreed);
  replay.value = { trace, run, followedFrom, result: { agreed, departs } };
  // What proves the verdict comes after the last selection.
  if (!departs && end?.reason === "done") run.runTo(Infinity);
}
