// The shape of a piece of work, as links, files and the browser's storage hold it.
// It is a released format: later versions may add optional fields, and must read this one whole.

import * as v from "valibot";

import defaults from "../../../pkg/wasm/default-options.json";
import type { Options, Source, Switches } from "../../../pkg/wasm/types";

/**
 * Each version adds what a reader of the one before would pass over or refuse: 2 the solution and
 * the cyclic key, and 3 the views Policy and Matrix, an exercise, and a temporal goal.
 */
export const WORK_VERSION = 3;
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

const interventions = [
  v.object({ kind: v.literal("select"), iteration: u32, atoms: v.array(v.string()) }),
  v.object({ kind: v.literal("key"), iteration: u32, key: v.string() }),
] as const;
const MAX_INTERVENTIONS = 100_000;

const options = v.object({
  strategy: v.picklist(["auto", "paper", "layers"]),
  solution: v.nullable(v.picklist(["strong", "cyclic", "best"])),
  key: v.nullable(v.string()),
  cyclic_key: v.nullable(v.string()),
  weak_key: v.nullable(v.string()),
  verdict_only: v.boolean(),
  drop_noop_outcomes: v.boolean(),
  switches: switches as v.GenericSchema<unknown, Switches>,
  interventions: v.pipe(v.array(v.variant("kind", interventions)), v.maxLength(MAX_INTERVENTIONS)),
  /** The page keeps a temporal goal as a source. */
  goal: v.null(),
});
export const optionsSchema: v.GenericSchema<unknown, Options> = options;

const pickByNumber = v.object({ kind: v.literal("pick"), iteration: u32, set: u32 });

/** Options as any release stored them. `sharing/migrate.ts` makes today's of them. */
export const storedOptionsSchema = v.partial(
  v.object({
    ...options.entries,
    interventions: v.pipe(
      v.array(v.variant("kind", [...interventions, pickByNumber])),
      v.maxLength(MAX_INTERVENTIONS),
    ),
  }),
);
export type StoredOptions = v.InferOutput<typeof storedOptionsSchema>;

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
  options: storedOptionsSchema,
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

export type StoredWork = v.InferOutput<typeof workSchema>;
export type Work = Omit<StoredWork, "options"> & { fondant: typeof WORK_VERSION; options: Options };
export type ViewName = Work["view"];

/** Its message completes a sentence that begins "This link" or "This file". */
export class Unreadable extends Error {}

export const NEWER = "was made by a newer version of Fondant. Reload the page to get that version";
const MAX_NESTING = 64;

export function parseWork(json: string): StoredWork {
  let data: unknown;
  try {
    data = JSON.parse(json);
  } catch {
    throw new Unreadable("is damaged or cut short");
  }
  return checkWork(data);
}

export function checkWork(data: unknown): StoredWork {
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
