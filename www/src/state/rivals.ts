// Which runs the laboratory keeps for comparison.

import type { Options } from "../engine";
import { MOST_RIVALS, rivals } from "./lab";
import { identity } from "./options";

/** Keeps options for comparison. The first stays as the baseline, and the next oldest makes room. */
export function keepAsRival(kept: Options): void {
  const all = rivals.peek();
  if (all.some((rival) => identity(rival) === identity(kept))) return;
  rivals.value = [...(all.length < MOST_RIVALS ? all : all.toSpliced(1, 1)), kept];
}
