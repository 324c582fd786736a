// The runs that the main one is compared with. Each has a worker, so none is kept longer than needed.

import { createContext } from "preact";
import { useContext, useLayoutEffect, useState } from "preact/hooks";

import { shorten } from "../../../draw/text";
import { type Options, Run } from "../../../engine";
import { display, work } from "../../../state";
import { MOST_RIVALS } from "../../../state/lab";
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

/** The Lab has one of these while it is on screen. */
export class RivalRuns {
  /** By all that a run depends on, besides the task. */
  private readonly started = new Map<string, Run>();
  private task: Run["sources"] | undefined;

  keepOnly(wanted: string[]): void {
    for (const [name, run] of this.started) {
      if (wanted.includes(name)) continue;
      run.dispose();
      this.started.delete(name);
    }
  }

  start(main: Run, most: number): Rival[] {
    if (this.task !== main.sources) this.keepOnly([]);
    this.task = main.sources;
    // That option changes the task, which has to be the same for all.
    const { drop_noop_outcomes } = main.options;
    const limits = { timeLimit: work.rivalSeconds.peek(), memoryLimit: display.memoryLimit.peek() };
    const nameOf = (kept: Options): string =>
      JSON.stringify([identity(kept), drop_noop_outcomes, limits]);
    const others = work.rivals.peek().filter((kept) => identity(kept) !== identity(main.options));
    this.keepOnly(others.map(nameOf));
    return others.slice(0, most).map((kept, index) => {
      const run =
        this.started.get(nameOf(kept)) ??
        new Run(main.sources, { ...kept, drop_noop_outcomes }, limits);
      this.started.set(nameOf(kept), run);
      return { run, kept, style: index + 1 };
    });
  }
}

export const RivalsContext = createContext<RivalRuns | null>(null);

/** The first so many of the kept runs, but for the one on screen. */
export function useRivals(main: Run, most = MOST_RIVALS): Rival[] {
  const [runs, setRuns] = useState<Rival[]>([]);
  const all = useContext(RivalsContext);
  useLayoutEffect(
    () => setRuns(all?.start(main, most) ?? []),
    [main, main.options, most, work.rivals.value, work.rivalSeconds.value],
  );
  return runs;
}

/** Whether there is a baseline, and it is another run than this one. */
export function hasOtherBaseline(main: Run): boolean {
  return work.rivals.value.length > 0 && !isBaseline(main.options);
}

/** The baseline's run on the task of `main`. It is started only if it is wanted. */
export function useBaseline(main: Run, isWanted: boolean): Run | null {
  const isDue = isWanted && hasOtherBaseline(main);
  const [first] = useRivals(main, Number(isDue));
  return isDue && first ? first.run : null;
}
