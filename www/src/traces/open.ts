// Opens a trace from the command line.

import { batch } from "@preact/signals";
import * as v from "valibot";

import { call, type TraceError, type TraceHeader, type TraceReader } from "../engine";
import { optionsSchema, sourcesSchema, view } from "../state";
import { tab } from "../state/lab";
import { replaceSources } from "../state/task";
import { pieces } from "./feed";
import { startReplay, type Trace } from "./replay";

/**
 * Checks all of a trace that was dropped or picked, and returns what puts it on screen.
 * What it throws is shown to the user.
 */
export async function readTrace(file: File): Promise<() => void> {
  const trace = await check(file);
  return () =>
    batch(() => {
      replaceSources(trace.header.sources);
      view.value = "lab";
      tab.value = "plots";
      void startReplay(trace);
    });
}

async function check(file: File): Promise<Trace> {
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
  const isSavable =
    v.is(v.pipe(sourcesSchema, v.minLength(1)), header?.sources) &&
    v.is(optionsSchema, header?.options);
  if (!header || !reader || !isSavable) {
    throw new Error(`${file.name}:1: the page cannot hold this trace's files or options.`);
  }
  return { file, header, ...reader };
}
