// What the page and a worker say to each other.

import type { Diagnostic, Halt, Refusal, Status, Worth } from "../../../pkg/wasm/types";

export type Order =
  /** Run to the end, or to a breakpoint. */
  | { kind: "run" }
  /** Run until this many iterations have ended, past any breakpoint. */
  | { kind: "runTo"; iterations: number }
  | { kind: "step" }
  | { kind: "pause" };

export interface Question {
  name: string;
  args: unknown[];
}

export type Reply = { answer: unknown } | { error: Error };

export type RunStatus = Status & { worth: Worth };

export interface Report {
  /** The number of the last order that the worker had read. */
  serial: number;
  halt: Halt;
  status: RunStatus;
  /** Spent on reading and solving, without pauses. */
  seconds: number;
}

/** What it took to read the task. */
export interface Reading {
  seconds: number;
  mebibytes: number;
}

/** Why a run gave no answer: its input was refused, or its worker could not go on. */
export interface Failure {
  kind: Refusal["kind"] | "memory" | "crash" | "load";
  message: string;
  diagnostics: Diagnostic[];
}

/** Sent unasked, on the port that carries the answers, so that both keep their order. */
export type News =
  | { news: "report"; report: Report }
  /** The instance is beyond use. With no `cause`, it ran out of memory. */
  | { news: "crash"; cause: string | null };
