// How much of a large graph is drawn: as much as can be read at once, unless the reader wants more.

import type { JSX } from "preact";

import { unabridged } from "../state";

const GROWTH = 1.3;

/** The counts of a graph's `parts` that are worth laying out, in rising order. */
export function portions(parts: number, isUnabridged: boolean): number[] {
  const fewer = [];
  if (!isUnabridged) {
    for (let some = 1; some < parts; some = Math.ceil(some * GROWTH)) fewer.push(some);
  }
  return [...fewer, parts];
}

export function MoreOrLess({ abridged }: { abridged: boolean }): JSX.Element | null {
  const more = unabridged.value;
  if (!abridged && !more) return null;
  return (
    <button type="button" class="go-to" onClick={() => (unabridged.value = !more)}>
      {more ? "Show what fits" : "Show more"}
    </button>
  );
}
