// The shapes of what is made in the laboratory: breakpoints, batches and tunings.

import * as v from "valibot";

import { list, optionsSchema, sourceSchema, text, u32 } from "./schema";

export const MOST_RIVALS = 4;
export const MOST_BREAKPOINTS = 16;
export const MOST_TRIES = 1000;
export const LONGEST_TEXT = 200;
export const LONGEST_KEYS = 12_000;
/** The longest that a run of a comparison or of a batch may be given. */
export const MOST_SECONDS = 600;

export const secondsSchema = v.pipe(v.number(), v.gtValue(0), v.maxValue(MOST_SECONDS));

export const breakpointSchema = v.object({
  kind: v.picklist([
    "iteration",
    "atom",
    "action",
    "pool_size",
    "removal",
    "drift",
    "phase_change",
  ]),
  number: u32,
  text: text(LONGEST_TEXT),
});

/** What a batch is to run. */
export const planSchema = v.object({
  /** One on each line. */
  keys: text(LONGEST_KEYS),
  phases: v.picklist(["strong", "cyclic", "weak", "both", "all"]),
  strategy: v.picklist(["auto", "paper", "layers"]),
  /** Whether the task on screen takes part. */
  current: v.boolean(),
  examples: list(text(100), 1000),
  /** Each takes part at all of its sizes up to this one. */
  classics: list(v.object({ id: text(100), size: u32 }), 1000),
  lighthouses: v.boolean(),
  seconds: secondsSchema,
  /** 0 for no limit. */
  iterations: u32,
});
export type Plan = v.InferOutput<typeof planSchema>;

/** A file for the batch. Those that came together have one `drop`. */
export const batchFileSchema = v.object({ ...sourceSchema.entries, drop: u32 });
export type BatchFile = v.InferOutput<typeof batchFileSchema>;

const resultSchema = v.object({
  /** `done`, or what came before the end. */
  ending: v.picklist(["done", "time", "iterations", "memory", "error"]),
  verdict: v.picklist(["strong", "cyclic", "weak", "losing", "unknown"]),
  iterations: v.number(),
  work: v.number(),
  seconds: v.number(),
  error: v.string(),
});
export type Result = v.InferOutput<typeof resultSchema>;

const setupSchema = v.object({
  plan: planSchema,
  /** What each run has besides its key. */
  base: optionsSchema,
  /** Tells the texts of the tasks from others. */
  digest: v.string(),
});
export type Setup = v.InferOutput<typeof setupSchema>;

export const batchSchema = v.object({
  ...setupSchema.entries,
  keys: v.array(v.string()),
  tasks: v.array(v.string()),
  /** Task by task, and key by key within one. */
  results: v.array(resultSchema),
});
export type Batch = v.InferOutput<typeof batchSchema>;

export const tuningPlanSchema = v.object({
  key: text(LONGEST_KEYS),
  /** The budget: how many keys to try, with the one given. */
  tries: v.pipe(u32, v.minValue(2), v.maxValue(MOST_TRIES)),
  cost: v.picklist(["iterations", "work"]),
  heldOut: v.picklist(["spread", "last"]),
});
export type TuningPlan = v.InferOutput<typeof tuningPlanSchema>;

const trialSchema = v.object({
  weights: v.array(v.number()),
  /** By task, with null where the run did not finish. The search makes `value` small. */
  costs: v.array(v.nullable(v.object({ iterations: v.number(), value: v.number() }))),
});
export type Trial = v.InferOutput<typeof trialSchema>;

export const tuningSchema = v.object({
  setup: setupSchema,
  plan: tuningPlanSchema,
  template: v.object({ pieces: v.array(v.string()), weights: v.array(v.number()) }),
  tried: u32,
  runs: u32,
  /** The first error of each task that had one. */
  errors: v.array(v.object({ task: v.string(), error: v.string() })),
  /** On the tasks that it is tuned on: the key as it was given, and the best so far. */
  first: v.optional(trialSchema),
  best: v.optional(trialSchema),
  /** Those two on the held-out tasks. */
  test: v.optional(batchSchema),
});
export type Tuning = v.InferOutput<typeof tuningSchema>;
