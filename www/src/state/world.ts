// How the user wants the world drawn. All of it goes into links, by name, and lasts as long as the task.

import { batch } from "@preact/signals";
import * as v from "valibot";

import type { WorldRole } from "../engine";
import { persisted } from "./persisted";

const MOST_ENTRIES = 1000;
const FARTHEST_SHIFT = 10_000;

const NONE: never[] = [];
const page = { scope: "page" } as const;
const shift = v.pipe(v.number(), v.minValue(-FARTHEST_SHIFT), v.maxValue(FARTHEST_SHIFT));
const role = v.picklist(["road", "stack", "token", "badge", "lamp", "card", "hidden"]);

/** What predicates are drawn as, where the user has said. */
export const wishes = persisted<{ predicate: string; role: WorldRole }[]>(
  "world.roles",
  v.pipe(v.array(v.object({ predicate: v.string(), role })), v.maxLength(MOST_ENTRIES)),
  NONE,
  page,
);

/** How far places were dragged from where the layout puts them. */
export const shifts = persisted(
  "world.places",
  v.pipe(v.array(v.object({ place: v.string(), x: shift, y: shift })), v.maxLength(MOST_ENTRIES)),
  NONE,
  page,
);

/** With null, the role is inferred again. */
export function wish(predicate: string, role: WorldRole | null): void {
  const others = wishes.value.filter((it) => it.predicate !== predicate);
  wishes.value = role ? [...others, { predicate, role }].slice(-MOST_ENTRIES) : others;
}

export function shiftPlace(place: string, by: { x: number; y: number }): void {
  const old = shifts.value.find((it) => it.place === place);
  const along = (axis: "x" | "y"): number => {
    const sum = Math.round(((old?.[axis] ?? 0) + by[axis]) * 10) / 10;
    return Math.max(-FARTHEST_SHIFT, Math.min(FARTHEST_SHIFT, sum));
  };
  const others = shifts.value.filter((it) => it !== old);
  shifts.value = [...others, { place, x: along("x"), y: along("y") }].slice(-MOST_ENTRIES);
}

export function resetWorld(): void {
  batch(() => {
    wishes.value = NONE;
    shifts.value = NONE;
  });
}
