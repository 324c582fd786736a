// Which runs the laboratory keeps for comparison.

import type { Options } from "../engine";
import { page, work } from ".";
import { MOST_RIVALS } from "./lab";
import { identity, NO_KEYS, optionsText } from "./options";

/**
 * Keeps options for comparison. If there is no room, those of the run that goes on screen make it,
 * since that run shows anyway, or else the oldest. The baseline always stays.
 */
export function keepAsRival(kept: Options, onScreen: Options = kept): void {
  const all = work.rivals.peek();
  const placeOf = (wanted: Options): number =>
    all.findIndex((rival) => identity(rival) === identity(wanted));
  if (placeOf(kept) >= 0) return;
  const spare = placeOf(onScreen);
  const dropped = all.length < MOST_RIVALS ? undefined : all[spare > 0 ? spare : 1];
  work.rivals.value = [...all.filter((rival) => rival !== dropped), kept];
  if (!dropped || spare > 0) return;
  const text = `Compare keeps ${MOST_RIVALS} runs, so it dropped ${optionsText(dropped)}.`;
  page.notices.show({ tone: "info", topic: "rivals", text });
}

/** A key is judged against a run that differs in nothing else, unless the user chose the baseline. */
export function keepForComparison(before: Options | null, next: Options): void {
  if (before && identity(before) !== identity(next)) keepAsRival(before, next);
  const unkeyed = (options: Options): Options => ({ ...options, ...NO_KEYS, interventions: [] });
  const [baseline] = work.rivals.peek();
  const isKeyed = identity({ ...next, ...NO_KEYS }) !== identity(next);
  const isAlike = baseline && identity(unkeyed(baseline)) === identity(unkeyed(next));
  if (isKeyed && !isAlike && !work.isBaselineChosen.peek()) putFirst(unkeyed(next));
}

export function isBaseline(chosen: Options): boolean {
  const [baseline] = work.rivals.value;
  return baseline !== undefined && identity(baseline) === identity(chosen);
}

export function chooseBaseline(chosen: Options): void {
  work.isBaselineChosen.value = true;
  putFirst(chosen);
}

/** The baseline so far stays among the kept runs. */
function putFirst(chosen: Options): void {
  keepAsRival(chosen);
  const others = work.rivals.peek().filter((rival) => identity(rival) !== identity(chosen));
  work.rivals.value = [chosen, ...others];
}
