// The moment on screen by the names of its sets, which outlive a change in the planner's order.

import { computed, effect, signal } from "@preact/signals";

import type { NamedSet, Run, SetId } from "../engine";
import type { Bookmark } from "../state/schema";
import { currentRun, iteration, selection, stale } from "../state/store";
import { around, derived } from "../state/watch";

/** The state that holds the number of a set, by its name in a bookmark. */
export const HOLDERS = { selection, around, derived };
export type Holder = keyof typeof HOLDERS;

/** A moment by its numbers, which hold only for one run. */
interface Place {
  /** Those up to the one on screen, and with it. */
  iterations: number;
  /** At the end of a run, no iteration is on screen. */
  isEnd: boolean;
  sets: [Holder, SetId][];
}

export function setsOnScreen(): [Holder, SetId][] {
  return (Object.keys(HOLDERS) as Holder[]).flatMap((holder) => {
    const set = HOLDERS[holder].value;
    return set === null ? [] : [[holder, set]];
  });
}

function placeIn(run: Run): Place | null {
  const made = run.status.value?.iterations;
  if (made === undefined || run.failure.value) return null;
  const wanted = (iteration.value ?? Infinity) + 1;
  const isEnd = made === 0 || (wanted > made && run.activity.value === "done");
  return { iterations: Math.min(wanted, made), isEnd, sets: setsOnScreen() };
}

/** Undefined if the run can no longer be asked. */
export async function makeBookmark(run: Run): Promise<Bookmark | undefined> {
  const place = placeIn(run);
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

/** Tells one moment from another. It is null while the screen follows a busy run. */
const moment = computed(() => {
  const run = stale.value ? null : currentRun.value;
  const place = run && placeIn(run);
  if (!place || (run.activity.value === "running" && iteration.value === null)) return null;
  return JSON.stringify([run.id, place]);
});

const latest = signal<{ moment: string; bookmark: Bookmark | undefined } | null>(null);

/** That of the moment on screen, unless it is still being made. */
export function readyBookmark(): Bookmark | undefined {
  return latest.value?.moment === moment.value ? latest.value.bookmark : undefined;
}

/** Keeps one ready, since work is saved with no time to ask as the page closes. */
export function keepBookmark(): void {
  const isAsking = signal(false);
  effect(() => {
    const [now, run] = [moment.value, currentRun.value];
    if (now === null || !run || isAsking.value || latest.peek()?.moment === now) return;
    isAsking.value = true;
    makeBookmark(run).then((bookmark) => {
      latest.value = { moment: now, bookmark };
      isAsking.value = false;
    });
  });
}
