// While an early lesson is on screen, the views leave out what it has not yet taught.

import { signal } from "@preact/signals";

import type { Word } from "../ui/glossary";

/** The words that the views can do without. With the pool go its candidates. */
export const WITHHELD = [
  "antichain",
  "witness",
  "pool",
  "instruction",
  "rank",
  "W+",
  "mutex",
] as const satisfies Word[];

export const untaught = signal<readonly Word[]>([]);

export function isTaught(word: Word): boolean {
  return !untaught.value.includes(word);
}
