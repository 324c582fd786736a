// Work as links, files and the library hold it. `sharing.md` describes the format.

import * as v from "valibot";

import { batchFileSchema } from "./lab";
import {
  bookmarkSchema,
  interventionSchema,
  list,
  MAX_INTERVENTIONS,
  optionsSchema,
  sourcesSchema,
  u32,
} from "./schema";
import { FIELDS, VIEWS, type Work } from "./work";

const VERSION = 4;
const MAX_NESTING = 64;

const pickByNumber = v.object({ kind: v.literal("pick"), iteration: u32, set: u32 });

/** Options as any release stored them. */
export const storedOptionsSchema = v.partial(
  v.object({
    ...optionsSchema.entries,
    interventions: list(v.union([interventionSchema, pickByNumber]), MAX_INTERVENTIONS),
  }),
);

/** Each value is checked by itself, so that a damaged one costs no other. */
const values = v.optional(v.record(v.string(), v.unknown()), {});

const storedSchema = v.object({
  fondant: v.picklist([1, 2, 3, VERSION]),
  sources: sourcesSchema,
  options: storedOptionsSchema,
  solved: v.boolean(),
  pausedAt: v.nullable(u32),
  view: v.picklist(VIEWS),
  iteration: v.nullable(u32),
  selection: v.nullable(u32),
  bookmark: v.optional(bookmarkSchema),
  guide: v.boolean(),
  state: v.object({ run: values, page: values }),
  batchFiles: v.optional(v.array(batchFileSchema)),
});
export type StoredWork = v.InferOutput<typeof storedSchema>;

export function toStored(work: Work): StoredWork {
  const { sources, options, solved, pausedAt, view, iteration, selection, bookmark } = work;
  const state = { run: { ...work.unknown.run }, page: { ...work.unknown.page } };
  for (const [name, { place, initial }] of Object.entries(FIELDS)) {
    const value = work[name as keyof Work];
    if (value !== initial) state[place[0]][place[1]] = value;
  }
  return {
    ...{ fondant: VERSION, sources, options, solved, pausedAt, view, iteration, selection },
    ...{ bookmark, guide: work.lessonsOpen, state },
    batchFiles: work.batchFiles.length > 0 ? work.batchFiles : undefined,
  };
}

/** Its message completes a sentence that begins "This link" or "This file". */
export class Unreadable extends Error {}

export const NEWER = "was made by a newer version of Fondant. Reload the page to get that version";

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
  if (v.is(v.object({ fondant: v.pipe(v.number(), v.gtValue(VERSION)) }), data)) {
    throw new Unreadable(NEWER);
  }
  const result = v.safeParse(storedSchema, data, { abortEarly: true });
  if (!result.success) {
    const place = v.getDotPath(result.issues[0]) ?? "the whole";
    throw new Unreadable(`is damaged: ${place} is not what Fondant writes`);
  }
  // Unknown values are written back as they came, which too deep a one would not survive.
  if (nestsDeeper(result.output.state, MAX_NESTING)) {
    throw new Unreadable(`nests deeper than the limit of ${MAX_NESTING} levels`);
  }
  return result.output;
}

function nestsDeeper(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => nestsDeeper(inner, levels - 1));
}
