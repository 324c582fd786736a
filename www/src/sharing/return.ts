// Returns to a bookmark. If the run has changed since, its sets are looked up by name.

import { batch, signal } from "@preact/signals";

import { type FoundSet, type NamedSet, type Run, RunEnded, type SetId } from "../engine";
import { dismiss, notify } from "../state/notices";
import type { Bookmark, Work } from "../state/schema";
import { currentRun, iteration } from "../state/store";
import { spot } from "../state/watch";
import { count } from "../ui";
import { type Holder, HOLDERS, setsOnScreen } from "./bookmark";

const TOPIC = "bookmark";
const CHANGED = "The run has changed since this moment was saved";
const MOST_ATOMS = 6;

/** A set of the bookmark. The one that the iteration on screen selects has no holder. */
interface Sought {
  holder: Holder | null;
  set: NamedSet;
  was: SetId | null;
  found?: FoundSet | null;
}

const awaited = signal<{ bookmark: Bookmark; numbers: string } | null>(null);

currentRun.subscribe(() => dismiss(TOPIC));

function numbersOnScreen(): string {
  return JSON.stringify([currentRun.value?.id, iteration.value, setsOnScreen()]);
}

/** The one that is being looked for, while the reader has not gone elsewhere. */
export function awaitedBookmark(): Bookmark | undefined {
  return awaited.value?.numbers === numbersOnScreen() ? awaited.value.bookmark : undefined;
}

/** Under `auto` the numbers of a moment hold for one release only, and today's come with a bookmark. */
export function lacksBookmark(work: Work): boolean {
  const hasMoment = (work.iteration ?? work.selection ?? work.pausedAt) !== null;
  return work.solved && work.options.strategy === "auto" && hasMoment && !work.bookmark;
}

export function warnIfUnmarked(work: Work, topic: string, subject: string): void {
  if (!lacksBookmark(work)) return;
  const text = `${subject} comes from an earlier release, whose run may have differed.`;
  notify({ tone: "info", topic, lasting: true, text });
}

/** The work has just been put on screen, and its run begun. */
export async function returnTo({ bookmark, pausedAt }: Work): Promise<void> {
  const run = currentRun.peek();
  if (!bookmark || !run) return;
  const mine = (awaited.value = { bookmark, numbers: numbersOnScreen() });
  const sought = soughtFor(bookmark);
  try {
    await run.reaching(bookmark.iterations);
    const order = await run.query("order_digest", bookmark.iterations);
    // A run that was cut short has not shown that it differs.
    if (order === null && run.activity.peek() !== "done") return;
    const hasChanged = order !== bookmark.order;

    if (!(await find(run, sought))) await run.reaching(pausedAt ?? Infinity);
    if (!(await find(run, sought)) && pausedAt !== null && awaitedBookmark() === bookmark) {
      run.runTo(2 * pausedAt + 100);
      await run.settled();
      await find(run, sought);
    }
    if (currentRun.peek() !== run) return;
    const isMoved = awaitedBookmark() !== bookmark;
    if (!isMoved) show(sought, hasChanged);
    if (hasChanged || sought.some(({ found }) => !found)) tell(run, sought, isMoved);
  } catch (error) {
    if (!(error instanceof RunEnded)) throw error;
  } finally {
    if (awaited.peek() === mine) awaited.value = null;
  }
}

function soughtFor({ selected, sets }: Bookmark): Sought[] {
  const held = setsOnScreen().flatMap(([holder, was]) => {
    const set = sets[holder];
    return set ? [{ holder, set, was }] : [];
  });
  return selected ? [{ holder: null, set: selected, was: null }, ...held] : held;
}

/** Returns whether all are found. */
async function find(run: Run, sought: Sought[]): Promise<boolean> {
  for (const one of sought.filter(({ found }) => !found)) {
    const found = await run.query("find_set", one.set, one.was);
    one.found = one.holder === null && found?.selected === null ? null : found;
  }
  return sought.every(({ found }) => found);
}

function show(sought: Sought[], hasChanged: boolean): void {
  const foundFor = (holder: Holder | null): FoundSet | null | undefined =>
    sought.find((one) => one.holder === holder)?.found;
  batch(() => {
    if (hasChanged) {
      iteration.value = foundFor(null)?.selected ?? null;
      spot.value = null;
    }
    for (const [holder] of setsOnScreen()) {
      const found = foundFor(holder);
      if (hasChanged || found !== undefined) HOLDERS[holder].value = found?.set ?? null;
    }
  });
}

function tell(run: Run, sought: Sought[], isMoved: boolean): void {
  const lost = sought.find(({ found }) => !found);
  const [first] = sought;
  if (lost) {
    const made = count(run.status.peek()?.iterations ?? 0, "iteration");
    const subject = run.activity.peek() === "done" ? "It" : `In its first ${made}, it`;
    const verb = lost.holder === null ? "select" : "build";
    const text = `${CHANGED}. ${subject} does not ${verb} the set that was shown, ${setText(lost.set)}.`;
    notify({ tone: "warning", topic: TOPIC, text });
  } else if (first?.found) {
    const { selected, pooled } = first.found;
    const when = `${selected === null ? "built" : "selected"} in iteration ${count(selected ?? pooled)}`;
    const text = `${CHANGED}. The set that was shown, ${setText(first.set)}, is now ${when}${isMoved ? "" : ", and is shown again"}.`;
    notify({ tone: "info", topic: TOPIC, lasting: true, text });
  } else {
    const text = `${CHANGED}: it selects other sets, or in another order.`;
    notify({ tone: "info", topic: TOPIC, text });
  }
}

function setText({ atoms }: NamedSet): string {
  const more = atoms.length > MOST_ATOMS ? [`${count(atoms.length - MOST_ATOMS)} more`] : [];
  return `{${[...atoms.slice(0, MOST_ATOMS), ...more].join(", ")}}`;
}
