// Holds one instance of the module, and at most one session. It solves in short slices, and reads
// its messages between them.

import { expose } from "comlink";

import initDecoder, { decode } from "../../../pkg/wasm/decoder.js";
import decoderUrl from "../../../pkg/wasm/decoder_bg.wasm?url";
import init, * as wasm from "../../../pkg/wasm/fondant.js";
import type { Options, Refusal, Source, TaskSummary } from "../../../pkg/wasm/types";
import type { News, Order, Question, Reading, Reply, Report, RunStatus } from "./protocol";

const SLICE_MILLISECONDS = 8;
const REPORT_MILLISECONDS = 100;

let session: wasm.Session;
let order: Order = { kind: "pause" };
let serial = 0;
let target = 0;
let working = false;
let milliseconds = 0;
let decoder: Promise<unknown> | undefined;

function tell(news: News): void {
  postMessage(news);
}

class Refused extends Error {}

/** Calls into the module. It throws strings on purpose; anything else is a trap. */
function guarded<T>(call: () => T): T {
  try {
    return call();
  } catch (thrown) {
    if (typeof thrown === "string") throw new Refused(thrown, { cause: thrown });
    const cause = wasm.ranOutOfMemory() ? null : (wasm.lastPanic() ?? String(thrown));
    tell({ news: "crash", cause });
    throw thrown;
  }
}

function timed<T>(call: () => T): T {
  const start = performance.now();
  const result = guarded(call);
  milliseconds += performance.now() - start;
  return result;
}

function status(): RunStatus {
  return guarded(() => ({ ...session.query("status", []), worth: session.query("worth", []) }));
}

/** A question that is refused spoils no other's answer, but a trap ends them all. */
function reply({ name, args }: Question): Reply {
  try {
    return { answer: guarded(() => session.query(name, args)) };
  } catch (error) {
    if (error instanceof Refused) return { error };
    throw error;
  }
}

// Unlike a timer, a message is not delayed, even in a tab that is hidden.
const turns = new MessageChannel();

function readMessages(): Promise<unknown> {
  return new Promise((resume) => {
    turns.port1.onmessage = resume;
    turns.port2.postMessage(null);
  });
}

async function work(): Promise<void> {
  working = true;
  let reported = -Infinity;
  while (working) {
    const heedBreakpoints = order.kind === "run";
    const halt: Report["halt"] = timed(() =>
      session.advance(SLICE_MILLISECONDS, target, heedBreakpoints),
    );
    working = halt === "slice";
    if (!working || performance.now() - reported >= REPORT_MILLISECONDS) {
      reported = performance.now();
      const report = { serial, halt, status: status(), seconds: milliseconds / 1000 };
      tell({ news: "report", report });
    }
    if (working) await readMessages();
  }
}

function targetOf(next: Order): number {
  switch (next.kind) {
    case "run":
      return Infinity;
    case "runTo":
      return next.iterations;
    case "step":
      return (working && order.kind === "step" ? target : status().iterations) + 1;
    case "pause":
      return 0;
  }
}

const api = {
  async load(module: WebAssembly.Module, memoryLimit: number): Promise<void> {
    await init({ module_or_path: module });
    wasm.setMemoryLimit(memoryLimit);
  },

  open(
    sources: Source[],
    options: Options,
    record: boolean,
  ): { refusal: Refusal } | { task: TaskSummary; status: RunStatus; reading: Reading } {
    session = new wasm.Session();
    const refusal: Refusal | null = timed(() =>
      session.open(sources, JSON.stringify(options), record),
    );
    if (refusal) return { refusal };
    const reading = { seconds: milliseconds / 1000, mebibytes: wasm.memoryInUse() / 2 ** 20 };
    return { task: guarded(() => session.query("task_summary", [])), status: status(), reading };
  },

  obey(next: Order, nextSerial: number): void {
    target = targetOf(next);
    order = next;
    serial = nextSerial;
    // A trap in there has already been reported.
    if (!working) work().catch(() => {});
  },

  /** The status comes along since a query can set the solver to work. */
  query(questions: Question[]): { replies: Reply[]; status: RunStatus } {
    return { replies: questions.map(reply), status: status() };
  },

  call(name: string, args: unknown[]): unknown {
    return guarded(() => wasm.query(name, args));
  },

  async decode(file: File): Promise<string> {
    decoder ??= initDecoder({ module_or_path: decoderUrl });
    await decoder.catch((cause: unknown) => {
      decoder = undefined;
      throw new Error("the part of the page that reads files could not be fetched", { cause });
    });
    const bytes = new Uint8Array(await file.arrayBuffer());
    return guarded(() => decode(bytes));
  },
};

export type Api = typeof api;

expose(api);
