// The words in and under a graph of sets or states.

import type { LegendEntry } from "../../draw/legend";
import { shorten } from "../../draw/text";
import type { Sample } from "../../engine";
import { count } from "../../ui";
import { setText } from "./names";

export const LOOP_LEGEND: LegendEntry = { text: "loops back", shape: "arrow", look: "back" };

export function labelLines({ items, total }: Sample<string>, empty = "∅"): string[] {
  const lines = items.map((name) => shorten(name));
  if (total > items.length) lines.push(`+${count(total - items.length)} more`);
  return lines.length > 0 ? lines : [empty];
}

export function sharedNote(shared: Sample<string>, noun: string): string {
  return shared.total > 0 ? `Every ${noun} here also has ${setText(shared, 3)}. ` : "";
}
