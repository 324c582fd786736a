// The planner for Node and for bundlers.

import { base64, bind } from "../wasm/embedded.js";
import type {
  Concept,
  Diagnostic,
  Halt,
  Optimize,
  PolicyFormat,
  Refusal,
  Report,
  Source,
  Strategy,
  Switches,
} from "../wasm/types.js";

export type { Concept, Diagnostic, Optimize, PolicyFormat, Report, Source, Strategy, Switches };
export type { Verdict } from "../wasm/types.js";

export interface SolveOptions {
  /** `best` unless given, or `cyclic` for a task with a `:fairness` section. */
  solution?: Concept;
  /** A formula of LTLf that takes the place of the task's goal, as a text named `*.ltlf` does. */
  goal?: string;
  /** `auto` unless given. */
  strategy?: Strategy;
  /** An expression that orders the pool in the strong phase, such as `size`. */
  key?: string;
  /** The same for the weak phase. */
  weakKey?: string;
  /** The same for the rounds of the cyclic phase. */
  cyclicKey?: string;
  /** How far to improve the policy. Unless given, `auto` does so for a fixed amount of work. */
  optimize?: Optimize;
  /** Stop once the verdict is proved, even if the policy is not complete. */
  verdictOnly?: boolean;
  /** Remove outcomes that are written with no effect from actions that have another. */
  dropNoopOutcomes?: boolean;
  switches?: Partial<Switches>;
  /** Also return the policy, as text in this format. */
  policy?: PolicyFormat;
  /** In seconds, for reading and solving together. Null is no limit. */
  timeLimit?: number | null;
  /** In MiB; 2048 unless given. */
  memoryLimit?: number;
  /** Cancels the run: the promise is rejected with the signal's reason. */
  signal?: AbortSignal;
  /** Called once the task is read, and then between slices of about 10 ms. */
  onProgress?: (report: Report) => void;
  /** Called for each warning or note about the text, before the search. */
  onWarning?: (warning: string) => void;
}

export interface Solution extends Report {
  /** The limit that ended the run, if one did. The verdict is then `unknown`, unless it was proved. */
  limit: "time" | "memory" | null;
  /** The warnings and notes about the text, each with its place. */
  warnings: string[];
  /** If the option `policy` asked for it, and some verdict is ruled out. */
  policy?: string;
}

/** The text or a key was refused. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly kind: Refusal["kind"];
  /** Every fault in the text, with its range. */
  readonly diagnostics: Diagnostic[];

  constructor({ kind, message, diagnostics }: Refusal) {
    super(message);
    this.kind = kind;
    this.diagnostics = diagnostics;
  }
}

type Wasm = ReturnType<typeof bind>;

const SLICE_MILLISECONDS = 10;
const MOST_MEMORY = 4095;

let compiled: Promise<WebAssembly.Module> | undefined;

/**
 * Solves one SAS+ text, or a PDDL domain and problem in any order and in one text or two.
 * It works on the calling thread, in slices between which other work can run.
 */
export async function solve(
  texts: readonly (string | Source)[],
  options: SolveOptions = {},
): Promise<Solution> {
  const sources = toSources(texts);
  const given = Object.entries(options ?? {}).filter(([, value]) => value !== null);
  const {
    policy,
    timeLimit,
    memoryLimit = 2048,
    signal,
    ...rest
  }: SolveOptions = Object.fromEntries(given);
  const { onProgress, onWarning, ...solverOptions } = rest;
  const seconds = timeLimit ?? Infinity;
  if (!isAtLeast(seconds, 0)) throw new TypeError("timeLimit must be a number of seconds");
  if (!isAtLeast(memoryLimit, 1)) {
    throw new TypeError("memoryLimit must be a number of MiB, 1 or more");
  }
  const deadline = performance.now() + seconds * 1000;

  const wasm = await instantiate(memoryLimit);
  signal?.throwIfAborted();
  const { solution = "best" } = solverOptions;
  let report: Report = inModule(() => wasm.query("unstarted_report", [solution]), "solution");
  if (policy !== undefined) inModule(() => wasm.query("known_format", [policy]), "policy");
  let warnings: string[] = [];

  /** Lets other work run, and tells whether there is time for another slice. */
  async function mayGoOn(): Promise<boolean> {
    await nextTurn();
    signal?.throwIfAborted();
    return performance.now() < deadline;
  }

  try {
    const session = new wasm.Session();
    inModule(() => session.begin(sources, toJson(solverOptions), false));
    let read: Refusal | "slice" | null;
    while ((read = session.read(SLICE_MILLISECONDS)) === "slice") {
      if (!(await mayGoOn())) return { ...report, warnings, limit: "time" };
    }
    if (read) throw new InputError(read);
    warnings = session.query("warnings", []);
    for (const warning of warnings) onWarning?.(warning);

    let halt: Halt = "slice";
    report = session.query("report", []);
    while (halt === "slice") {
      onProgress?.(report);
      if (!(await mayGoOn())) break;
      halt = session.advance(SLICE_MILLISECONDS, Infinity, false);
      report = session.query("report", []);
    }
    const result: Solution = { ...report, warnings, limit: null };
    if (halt !== "done") result.limit = halt === "memory" ? "memory" : "time";
    if (policy && session.query("proves_something", [])) {
      result.policy = inModule(() => session.query("export_policy", [policy]), "policy");
    }
    return result;
  } catch (thrown) {
    if (wasm.ranOutOfMemory()) return { ...report, warnings, limit: "memory" };
    throw thrown;
  }
}

function isAtLeast(value: unknown, least: number): boolean {
  return typeof value === "number" && value >= least;
}

/** The module throws a string for an argument that it cannot take. */
function inModule<T>(call: () => T, option?: string): T {
  try {
    return call();
  } catch (thrown) {
    if (typeof thrown !== "string") throw thrown;
    const message = thrown.replace(/^Error: | at line 1 column \d+$/g, "");
    throw new TypeError(option ? `${option}: ${message}` : message, { cause: thrown });
  }
}

function toSources(texts: readonly (string | Source)[]): Source[] {
  const valid = (text: string | Source): boolean =>
    typeof text === "string" || typeof text?.text === "string";
  if (!Array.isArray(texts) || !texts.every(valid)) {
    throw new TypeError(
      "solve takes an array of texts: strings, or objects with a name and a text",
    );
  }
  return texts.map((text, index) =>
    typeof text === "string" ? { name: `text ${index + 1}`, text } : text,
  );
}

/** The planner spells its options in snake case, and refuses any that it does not know. */
function toJson(options: object): string {
  const entries = Object.entries(options).map(([name, value]) => [
    name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
    value,
  ]);
  return JSON.stringify(Object.fromEntries(entries));
}

/** Each run has an instance of its own, whose memory goes with it. */
async function instantiate(memoryLimit: number): Promise<Wasm> {
  compiled ??= WebAssembly.compile(decodeBase64(base64));
  const wasm = bind();
  await wasm.default({ module_or_path: await compiled });
  wasm.setMemoryLimit(Math.min(memoryLimit, MOST_MEMORY));
  return wasm;
}

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** Lets timers and input be handled. A browser would delay a timer by more than that takes. */
function nextTurn(): Promise<unknown> {
  return new Promise((resume) => {
    if (globalThis.setImmediate) return void globalThis.setImmediate(resume);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resume(port1.close());
    port2.postMessage(null);
  });
}
