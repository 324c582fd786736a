// The runs that the main one is compared with. Each has a worker, so none is kept longer than needed.

import { useEffect, useLayoutEffect, useState } from "preact/hooks";

import { type Options, Run } from "../../../engine";
import { rivals, rivalSeconds } from "../../../state/lab";
import { identity } from "../../../state/options";

export interface Rival {
  run: Run;
  /** As it stands in `rivals`. */
  kept: Options;
  /** Of its lines. The main run has 0. */
  style: number;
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

function startRivals(main: Run): Rival[] {
  if (task !== main.sources) keepOnly([]);
  task = main.sources;
  // That option changes the task, which has to be the same for all.
  const { drop_noop_outcomes } = main.options;
  const timeLimit = rivalSeconds.peek();
  const nameOf = (kept: Options): string => `${identity(kept)} ${drop_noop_outcomes} ${timeLimit}`;
  const others = rivals.peek().filter((kept) => identity(kept) !== identity(main.options));
  keepOnly(others.map(nameOf));
  return others.map((kept, index) => {
    const run =
      started.get(nameOf(kept)) ??
      new Run(main.sources, { ...kept, drop_noop_outcomes }, { timeLimit });
    started.set(nameOf(kept), run);
    return { run, kept, style: index + 1 };
  });
}

export function useRivals(main: Run): Rival[] {
  const [runs, setRuns] = useState<Rival[]>([]);
  useLayoutEffect(
    () => setRuns(startRivals(main)),
    [main, main.options, rivals.value, rivalSeconds.value],
  );
  return runs;
}

/** Frees the rivals' workers when the calling component goes. */
export function useRivalCleanup(): void {
  useEffect(() => () => keepOnly([]), []);
}
