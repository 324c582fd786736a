// How the user wants the world drawn.

import { work } from ".";
import { MOST_ARRANGED, SHIFTS, type Work } from "./work";

/** With null, the role is inferred again. */
export function wish(predicate: string, role: Work["wishes"][number]["role"] | null): void {
  const others = work.wishes.value.filter((it) => it.predicate !== predicate);
  work.wishes.value = role ? [...others, { predicate, role }].slice(-MOST_ARRANGED) : others;
}

export function shiftPlace(place: string, by: { x: number; y: number }): void {
  const old = work.shifts.value.find((it) => it.place === place);
  const along = (axis: "x" | "y"): number => {
    const sum = Math.round(((old?.[axis] ?? 0) + by[axis]) * 10) / 10;
    return Math.max(SHIFTS.least, Math.min(SHIFTS.most, sum));
  };
  const others = work.shifts.value.filter((it) => it !== old);
  work.shifts.value = [...others, { place, x: along("x"), y: along("y") }].slice(-MOST_ARRANGED);
}
