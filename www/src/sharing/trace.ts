// Opens a trace from the command line: makes its run again, and sees to it that it is the file's.

import * as v from "valibot";

import { call, type TraceError, type TraceHeader, type TraceReader } from "../engine";
import { pieces } from "../engine/trace";
import { page } from "../state";
import { optionsSchema, sourcesSchema } from "../state/schema";

/** Checks all of the file, and returns what puts it on screen. What it throws is shown to the user. */
export async function readTrace(file: File): Promise<() => void> {
  function accept<T>(result: { Ok: T } | { Err: TraceError }): T {
    if ("Ok" in result) return result.Ok;
    throw new Error(`${file.name}:${result.Err.line}: ${result.Err.message}.`);
  }
  let header: TraceHeader | null = null;
  let reader: TraceReader | null = null;
  for await (const lines of pieces(file)) {
    header ??= accept(await call("trace_header", lines));
    reader = accept(await call("check_trace", reader, lines));
  }
  // The task and its options will be saved, and have to be read back.
  const task = v.safeParse(v.object({ sources: sourcesSchema, options: optionsSchema }), header);
  if (!task.success || !reader) {
    throw new Error(`${file.name}:1: the page cannot hold this trace's files or options.`);
  }
  const { sources, options } = task.output;
  return () => {
    page.openTask(sources, "own", true, { options, view: "lab", labTab: "plots" });
    void replay(file, reader, null);
  };
}

/** From the iteration at which this release would select otherwise, the file is followed. */
async function replay(file: File, reader: TraceReader, followedFrom: number | null): Promise<void> {
  const { iterations, end } = reader;
  const followed: [number, number] | null =
    followedFrom === null ? null : [followedFrom, iterations];
  const run = page.solve({ pauseAt: iterations, trace: { file, followed } });
  run.replay.value = { ...reader, result: null };

  await run.reaching(iterations);
  if (run.isDisposed.peek() || !run.task.peek()) return;
  const agreed = (await run.query("trace_agreement")) ?? 0;
  const hasMore = agreed < (run.status.peek()?.iterations ?? 0) || run.activity.peek() === "done";
  const departs = agreed < iterations && hasMore;
  if (departs && followedFrom === null) return replay(file, reader, agreed);
  run.replay.value = { ...reader, result: { agreed, departs } };
  // What proves the verdict comes after the last selection.
  if (!departs && end?.reason === "done") run.runTo(Infinity);
}
