// The runs that the main one is compared with. Each has a worker, so none is kept longer than needed.

import { useEffect, useLayoutEffect, useState } from "preact/hooks";

import { shorten } from "../../../draw/text";
import { type Options, Run } from "../../../engine";
import { MOST_RIVALS, rivals, rivalSeconds } from "../../../state/lab";
import { identity, particulars, STRATEGY_NAMES } from "../../../state/options";
import { isBaseline } from "../../../state/rivals";

export interface Rival {
  run: Run;
  /** As it stands in `rivals`. */
  kept: Options;
  /** Of its lines. The main run has 0. */
  style: number;
}

/** In characters. */
const LONGEST_NAME = 26;

/** What a run is called on its curves: its role, or else what sets it apart from the main run. */
export function nameOf(run: Run, main: Run): string {
  if (run === main) return "on screen";
  if (isBaseline(run.options)) return "baseline";
  const { strategy } = run.options;
  const shared = strategy === main.options.strategy ? particulars(main.options) : [];
  const own = particulars(run.options).filter((detail) => !shared.includes(detail));
  const isNamed = strategy !== main.options.strategy || own.length === 0;
  return shorten([...(isNamed ? [STRATEGY_NAMES[strategy]] : []), ...own].join(" "), LONGEST_NAME);
}

/** By all that a run depends on, besides the task. */
const started = new Map<string, Run>();
let task: Run["sources"] | undefined;

function keepOnly(wanted: string[]): void {
  for (const [name, run] of started) {
    if (wanted.includes(name)) continue;
    run.dispose();
    started.delete(name);
  }
}

function startRivals(main: Run, most: number): Rival[] {
  if (task !== main.sources) keepOnly([]);
  task = main.sources;
  // That option changes the task, which has to be the same for all.
  const { drop_noop_outcomes } = main.options;
  const timeLimit = rivalSeconds.peek();
  const placeOf = (kept: Options): string => `${identity(kept)} ${drop_noop_outcomes} ${timeLimit}`;
  const others = rivals.peek().filter((kept) => identity(kept) !== identity(main.options));
  keepOnly(others.map(placeOf));
  return others.slice(0, most).map((kept, index) => {
    const run =
      started.get(placeOf(kept)) ??
      new Run(main.sources, { ...kept, drop_noop_outcomes }, { timeLimit });
    started.set(placeOf(kept), run);
    return { run, kept, style: index + 1 };
  });
}

/** The first so many of the kept runs, but for the one on screen. */
export function useRivals(main: Run, most = MOST_RIVALS): Rival[] {
  const [runs, setRuns] = useState<Rival[]>([]);
  useLayoutEffect(
    () => setRuns(startRivals(main, most)),
    [main, main.options, most, rivals.value, rivalSeconds.value],
  );
  return runs;
}

/** Whether there is a baseline, and it is another run than this one. */
export function hasOtherBaseline(main: Run): boolean {
  return rivals.value.length > 0 && !isBaseline(main.options);
}

/** The baseline's run on the task of `main`. It is started only if it is wanted. */
export function useBaseline(main: Run, isWanted: boolean): Run | null {
  const isDue = isWanted && hasOtherBaseline(main);
  const [first] = useRivals(main, Number(isDue));
  return isDue && first ? first.run : null;
}

/** Frees the rivals' workers when the calling component goes. */
export function useRivalCleanup(): void {
  useEffect(() => () => keepOnly([]), []);
}
