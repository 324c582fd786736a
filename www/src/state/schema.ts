// The shape of a piece of work, as links, files and the browser's storage hold it.
// It is a released format: later versions may add optional fields, and must read this one whole.

import * as v from "valibot";

import defaults from "../../../pkg/wasm/default-options.json";
import type { Options, Source, Switches } from "../../../pkg/wasm/types";
import { isGoal } from "./goal";

/**
 * Each version adds what a reader of the one before would pass over or refuse: 2 the solution and
 * the cyclic key, and 3 the views Policy and Matrix, an exercise, and a temporal goal.
 */
const WORK_VERSION = 3;
export const MAX_FILES = 16;
export const LARGEST_U32 = 2 ** 32 - 1;

export const u32 = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(LARGEST_U32));

export const sourcesSchema: v.GenericSchema<unknown, Source[]> = v.pipe(
  v.array(v.object({ name: v.pipe(v.string(), v.maxLength(1024)), text: v.string() })),
  v.maxLength(MAX_FILES),
);

const switchEntries = Object.entries(defaults.switches).map(([name, usual]) => [
  name,
  typeof usual === "boolean" ? v.optional(v.boolean(), usual) : v.optional(u32, usual),
]);
const switches = v.object(Object.fromEntries(switchEntries)) as v.GenericSchema;

const intervention = v.variant("kind", [
  v.object({ kind: v.literal("pick"), iteration: u32, set: u32 }),
  v.object({ kind: v.literal("select"), iteration: u32, atoms: v.array(v.string()) }),
  v.object({ kind: v.literal("key"), iteration: u32, key: v.string() }),
]);

export const optionsSchema: v.GenericSchema<unknown, Options> = v.object({
  strategy: v.optional(v.picklist(["auto", "paper", "layers"]), "auto"),
  key: v.optional(v.nullable(v.string()), null),
  weak_key: v.optional(v.nullable(v.string()), null),
  verdict_only: v.optional(v.boolean(), false),
  drop_noop_outcomes: v.optional(v.boolean(), false),
  switches: v.optional(switches as v.GenericSchema<unknown, Switches>, {}),
  interventions: v.optional(v.pipe(v.array(intervention), v.maxLength(100_000)), []),
  solution: v.optional(v.picklist(["strong", "cyclic", "best"])),
  cyclic_key: v.optional(v.string()),
});

/** Each entry is checked by itself, so that a damaged one costs no other. */
const viewStates = v.optional(v.record(v.string(), v.unknown()), {});

const namedSet = v.object({
  phase: v.picklist(["strong", "cyclic", "weak"]),
  round: u32,
  atoms: v.array(v.string()),
});

/** It only confirms or corrects the numbers beside it, so a reader of any version may pass it over. */
const bookmarkSchema = v.object({
  /** The digest of the first so many selections, which end with the one on screen. */
  iterations: u32,
  order: u32,
  /** Null at the end of a run. */
  selected: v.nullable(namedSet),
  /** The sets whose numbers the work holds, by the name of what holds each. */
  sets: v.record(v.string(), namedSet),
});
export type Bookmark = v.InferOutput<typeof bookmarkSchema>;

const workSchema = v.object({
  fondant: v.picklist([1, 2, WORK_VERSION]),
  sources: v.pipe(sourcesSchema, v.minLength(1)),
  options: optionsSchema,
  /** Whether there was a run of these sources, and if it had not ended, how far it had come. */
  solved: v.boolean(),
  pausedAt: v.nullable(u32),
  view: v.picklist(["watch", "play", "lab", "world", "policy", "matrix"]),
  iteration: v.nullable(u32),
  selection: v.nullable(u32),
  bookmark: v.optional(bookmarkSchema),
  /** Whether the lessons' panel is open. */
  guide: v.boolean(),
  state: v.object({ run: viewStates, page: viewStates }),
});

export type Work = v.InferOutput<typeof workSchema>;
export type ViewName = Work["view"];

/** The oldest version that holds these runs in this view, so that older releases open what they can. */
export function versionFor(
  runs: Options[],
  { sources, view, state }: Pick<Work, "sources" | "view" | "state">,
): Work["fondant"] {
  if (view === "policy" || view === "matrix" || state.run.exercise || sources.some(isGoal))
    return 3;
  return runs.some(({ solution, cyclic_key }) => (solution ?? cyclic_key) !== undefined) ? 2 : 1;
}

/** Its message completes a sentence that begins "This link" or "This file". */
export class Unreadable extends Error {}

export const NEWER = "was made by a newer version of Fondant. Reload the page to get that version";
const MAX_NESTING = 64;

export function parseWork(json: string): Work {
  let data: unknown;
  try {
    data = JSON.parse(json);
  } catch {
    throw new Unreadable("is damaged or cut short");
  }
  return checkWork(data);
}

export function checkWork(data: unknown): Work {
  if (v.is(v.object({ fondant: v.pipe(v.number(), v.gtValue(WORK_VERSION)) }), data)) {
    throw new Unreadable(NEWER);
  }
  const result = v.safeParse(workSchema, data, { abortEarly: true });
  if (!result.success) {
    const place = v.getDotPath(result.issues[0]) ?? "the whole";
    throw new Unreadable(`is damaged: ${place} is not what Fondant writes`);
  }
  // The views' state is written back as it came, which too deep a value would not survive.
  if (nestsDeeper(result.output.state, MAX_NESTING)) {
    throw new Unreadable(`nests deeper than the limit of ${MAX_NESTING} levels`);
  }
  return result.output;
}

function nestsDeeper(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => nestsDeeper(inner, levels - 1));
}
