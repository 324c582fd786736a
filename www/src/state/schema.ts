// The shapes of the planner's own values, as work holds them.

import * as v from "valibot";

import defaults from "../../../pkg/wasm/default-options.json";
import type { Options, Source, Switches } from "../engine";

export const MAX_FILES = 16;
export const LARGEST_U32 = 2 ** 32 - 1;
export const MAX_INTERVENTIONS = 100_000;

export const u32 = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(LARGEST_U32));
export const phaseSchema = v.picklist(["strong", "cyclic", "weak"]);

export function text(most: number): v.GenericSchema<string> {
  return v.pipe(v.string(), v.maxLength(most));
}

export function list<T>(
  item: v.GenericSchema<unknown, T>,
  most: number,
): v.GenericSchema<unknown, T[]> {
  return v.pipe(v.array(item), v.maxLength(most));
}

export function between({ least, most }: { least: number; most: number }): v.GenericSchema<number> {
  return v.pipe(v.number(), v.minValue(least), v.maxValue(most));
}

export const sourceSchema = v.object({ name: text(1024), text: v.string() });
export const sourcesSchema: v.GenericSchema<unknown, Source[]> = v.pipe(
  list(sourceSchema, MAX_FILES),
  v.minLength(1),
);

const switches = v.object(
  Object.fromEntries(
    Object.entries(defaults.switches).map(([name, usual]) => [
      name,
      typeof usual === "boolean" ? v.optional(v.boolean(), usual) : v.optional(u32, usual),
    ]),
  ),
) as v.GenericSchema as v.GenericSchema<unknown, Switches>;

export const interventionSchema = v.variant("kind", [
  v.object({ kind: v.literal("select"), iteration: u32, atoms: v.array(v.string()) }),
  v.object({ kind: v.literal("key"), iteration: u32, key: v.string() }),
]);

export const optionsSchema = v.object({
  strategy: v.picklist(["auto", "paper", "layers"]),
  solution: v.nullable(v.picklist(["strong", "cyclic", "best"])),
  key: v.nullable(v.string()),
  cyclic_key: v.nullable(v.string()),
  weak_key: v.nullable(v.string()),
  optimize: v.optional(v.nullable(v.picklist(["none", "chance", "cost"])), null),
  verdict_only: v.boolean(),
  drop_noop_outcomes: v.boolean(),
  switches,
  interventions: list(interventionSchema, MAX_INTERVENTIONS),
  /** The page keeps a temporal goal as a source. */
  goal: v.null(),
}) as v.ObjectSchema<
  { [Name in keyof Options]: v.GenericSchema<unknown, Options[Name]> },
  undefined
>;

const namedSet = v.object({ phase: phaseSchema, round: u32, atoms: v.array(v.string()) });

/** It confirms or corrects the numbers of a moment, which hold only for one order of selection. */
export const bookmarkSchema = v.object({
  /** The digest of the first so many selections, which end with the one on screen. */
  iterations: u32,
  order: u32,
  /** Null at the end of a run. */
  selected: v.nullable(namedSet),
  /** The sets whose numbers the work holds, by the name of the field that holds each. */
  sets: v.record(v.string(), namedSet),
});
export type Bookmark = v.InferOutput<typeof bookmarkSchema>;
