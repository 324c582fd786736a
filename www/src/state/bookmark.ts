// The moment on screen by the names of its sets, which outlive a change in the planner's order.

import type { FoundSet, NamedSet, Run, SetId } from "../engine";
import { count } from "../ui/format";
import { assign, type LiveWork } from "./live";
import type { Notice } from "./notices";
import type { Bookmark } from "./schema";

/** The fields that hold the number of a set. */
const HOLDERS = ["selection", "around", "derived"] as const;
type Holder = (typeof HOLDERS)[number];

const CHANGED = "The run has changed since this moment was saved";
const MOST_ATOMS = 6;

/** A moment by its numbers, which hold only for one run. */
interface Place {
  /** Those up to the one on screen, and with it. */
  iterations: number;
  /** At the end of a run, no iteration is on screen. */
  isEnd: boolean;
  sets: [Holder, SetId][];
}

export function setsOnScreen(work: LiveWork): [Holder, SetId][] {
  return HOLDERS.flatMap((holder) => {
    const set = work[holder].value;
    return set === null ? [] : [[holder, set]];
  });
}

export function placeIn(run: Run, work: LiveWork): Place | null {
  const made = run.status.value?.iterations;
  if (made === undefined || run.failure.value) return null;
  const wanted = (work.iteration.value ?? Infinity) + 1;
  const isEnd = made === 0 || (wanted > made && run.activity.value === "done");
  return { iterations: Math.min(wanted, made), isEnd, sets: setsOnScreen(work) };
}

/** Undefined if the run can no longer be asked. */
export async function makeBookmark(run: Run, place: Place | null): Promise<Bookmark | undefined> {
  if (!place) return undefined;
  const { iterations, isEnd } = place;
  const answers = await Promise.all([
    run.query("order_digest", iterations),
    isEnd ? null : run.query("name_selection", iterations - 1),
    Promise.all(place.sets.map(([, set]) => run.query("name_set", set))),
  ]).catch(() => null);
  if (!answers || answers[0] === null) return undefined;
  const [order, selected, named] = answers;
  const sets: Record<string, NamedSet> = {};
  place.sets.forEach(([holder], index) => named[index] && (sets[holder] = named[index]));
  return { iterations, order, selected, sets };
}

/** A set of the bookmark. The one that the iteration on screen selects has no holder. */
interface Sought {
  holder: Holder | null;
  set: NamedSet;
  was: SetId | null;
  found?: FoundSet | null;
}

/**
 * For a run that has just begun. If it has changed since, the bookmark's sets are looked up by name,
 * and shown unless the reader has gone elsewhere. Returns what there is to say of that.
 */
export async function returnTo(
  { bookmark, pausedAt }: { bookmark: Bookmark; pausedAt: number | null },
  run: Run,
  work: LiveWork,
  isAwaited: () => boolean,
): Promise<Notice | undefined> {
  const sought = setsOnScreen(work).flatMap(([holder, was]): Sought[] => {
    const set = bookmark.sets[holder];
    return set ? [{ holder, set, was }] : [];
  });
  if (bookmark.selected) sought.unshift({ holder: null, set: bookmark.selected, was: null });

  await run.reaching(bookmark.iterations);
  const order = await run.query("order_digest", bookmark.iterations);
  // A run that was cut short has not shown that it differs.
  if (order === null && run.activity.peek() !== "done") return undefined;
  const hasChanged = order !== bookmark.order;

  if (!(await find(run, sought))) await run.reaching(pausedAt ?? Infinity);
  if (!(await find(run, sought)) && pausedAt !== null && isAwaited()) {
    run.runTo(2 * pausedAt + 100);
    await run.settled();
    await find(run, sought);
  }
  const isShown = isAwaited();
  if (isShown) show(work, sought, hasChanged);
  return hasChanged || sought.some(({ found }) => !found) ? tell(run, sought, isShown) : undefined;
}

/** Returns whether all are found. */
async function find(run: Run, sought: Sought[]): Promise<boolean> {
  for (const one of sought.filter(({ found }) => !found)) {
    const found = await run.query("find_set", one.set, one.was);
    one.found = one.holder === null && found?.selected === null ? null : found;
  }
  return sought.every(({ found }) => found);
}

function show(work: LiveWork, sought: Sought[], hasChanged: boolean): void {
  const foundFor = (holder: Holder | null): FoundSet | null | undefined =>
    sought.find((one) => one.holder === holder)?.found;
  const sets = setsOnScreen(work)
    .filter(([holder]) => hasChanged || foundFor(holder) !== undefined)
    .map(([holder]) => [holder, foundFor(holder)?.set ?? null]);
  const moved = hasChanged && { iteration: foundFor(null)?.selected ?? null, spot: null };
  assign(work, { ...moved, ...Object.fromEntries(sets) });
}

function tell(run: Run, sought: Sought[], isShown: boolean): Notice {
  const lost = sought.find(({ found }) => !found);
  const [first] = sought;
  if (lost) {
    const made = count(run.status.peek()?.iterations ?? 0, "iteration");
    const subject = run.activity.peek() === "done" ? "It" : `In its first ${made}, it`;
    const verb = lost.holder === null ? "select" : "build";
    const text = `${CHANGED}. ${subject} does not ${verb} the set that was shown, ${setText(lost.set)}.`;
    return { tone: "warning", text };
  }
  if (!first?.found) {
    return { tone: "info", text: `${CHANGED}: it selects other sets, or in another order.` };
  }
  const { selected, pooled } = first.found;
  const when = `${selected === null ? "built" : "selected"} in iteration ${count(selected ?? pooled)}`;
  const text = `${CHANGED}. The set that was shown, ${setText(first.set)}, is now ${when}${isShown ? ", and is shown again" : ""}.`;
  return { tone: "info", text };
}

function setText({ atoms }: NamedSet): string {
  const more = atoms.length > MOST_ATOMS ? [`${count(atoms.length - MOST_ATOMS)} more`] : [];
  return `{${[...atoms.slice(0, MOST_ATOMS), ...more].join(", ")}}`;
}
