// Which runs the laboratory keeps for comparison.

import type { Options } from "../engine";
import { MOST_RIVALS, rivals } from "./lab";
import { notify } from "./notices";
import { identity, optionsText } from "./options";

/**
 * Keeps options for comparison. If there is no room, those of the run that goes on screen make it,
 * since that run shows anyway, or else the oldest. The baseline always stays.
 */
export function keepAsRival(kept: Options, onScreen: Options = kept): void {
  const all = rivals.peek();
  const placeOf = (wanted: Options): number =>
    all.findIndex((rival) => identity(rival) === identity(wanted));
  if (placeOf(kept) >= 0) return;
  const spare = placeOf(onScreen);
  const dropped = all.length < MOST_RIVALS ? undefined : all[spare > 0 ? spare : 1];
  rivals.value = [...all.filter((rival) => rival !== dropped), kept];
  if (!dropped || spare > 0) return;
  const text = `Compare keeps ${MOST_RIVALS} runs, so it dropped ${optionsText(dropped)}.`;
  notify({ tone: "info", topic: "rivals", text });
}

export function isBaseline(chosen: Options): boolean {
  const [baseline] = rivals.value;
  return baseline !== undefined && identity(baseline) === identity(chosen);
}

/** The baseline so far stays among the kept runs. */
export function makeBaseline(chosen: Options): void {
  keepAsRival(chosen);
  const others = rivals.peek().filter((rival) => identity(rival) !== identity(chosen));
  rivals.value = [chosen, ...others];
}
