// What the laboratory shows and remembers. All of it goes into links.

import * as v from "valibot";

import type { Breakpoint } from "../engine";
import { persisted } from "./persisted";
import { optionsSchema, u32 } from "./schema";

export const MOST_RIVALS = 4;
export const MOST_BREAKPOINTS = 16;
export const LONGEST_TEXT = 200;
/** The longest that a run of a comparison or of a batch may be given. */
export const MOST_SECONDS = 600;

export const page = { scope: "page" } as const;
export const seconds = v.pipe(v.number(), v.gtValue(0), v.maxValue(MOST_SECONDS));

export const tab = persisted(
  "lab.tab",
  v.picklist(["plots", "pool", "waste", "atoms", "compare", "batch", "tune", "switches"]),
  "plots",
  page,
);

/** The iterations that the plots show, or null for all. */
export const zoom = persisted("lab.zoom", v.nullable(v.tuple([u32, u32])), null);

/** Whether waste is counted by schema and predicate, or by ground action and atom. */
export const groupWaste = persisted("lab.grouped", v.boolean(), true, page);

/** Whether Waste sets the run against the baseline. */
export const wasteAgainst = persisted("lab.waste-against", v.boolean(), false, page);

const breakpoint = v.object({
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
  text: v.pipe(v.string(), v.maxLength(LONGEST_TEXT)),
});

export const breakpoints = persisted<Breakpoint[]>(
  "lab.breakpoints",
  v.pipe(v.array(breakpoint), v.maxLength(MOST_BREAKPOINTS)),
  [],
  page,
);

/**
 * The options of the runs that the main run is compared with, on whatever task that has. The first
 * is the baseline.
 */
export const rivals = persisted(
  "lab.rivals",
  v.pipe(v.array(optionsSchema), v.maxLength(MOST_RIVALS)),
  [],
  page,
);
export const rivalSeconds = persisted("lab.rival-seconds", seconds, 5, page);
