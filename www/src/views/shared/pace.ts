// How often a view looks at a run that is under way. A run at rest always shows at once.

import { effect, untracked } from "@preact/signals";
import { useEffect, useMemo, useState } from "preact/hooks";

import type { Run } from "../../engine";
import { type Extent, extentOf, growth } from "./moment";

/** At first the browser optimizes the solver on every core, and most runs are over by then. */
const WARM_UP_MILLISECONDS = 600;
/** Long enough for one part to ask, and to draw its answer. */
const TURN_MILLISECONDS = 60;

/** Answering takes the solver's time, and more of it the larger the run. */
function restMilliseconds(run: Run): number {
  const { pool_size = 0, iterations = 0 } = run.status.peek() ?? {};
  return 250 + (pool_size + iterations) / 250;
}

/**
 * The run's extent for each of a view's parts. While the solver is busy, the parts catch up with it
 * in turn, so that no frame is long. Each has undefined until its first turn.
 */
export function useTurns(run: Run, parts: number): (Extent | undefined)[] {
  const first = useFirstExtent(run);
  const [extents, setExtents] = useState(() =>
    new Array<Extent | undefined>(parts).fill(
      run.activity.peek() === "running" ? undefined : first,
    ),
  );
  useEffect(() => {
    let wait = first.iterations === 0 ? WARM_UP_MILLISECONDS : 0;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const show = (next: Extent, upTo: number): void =>
      setExtents((last) => {
        const isBehind = (own: Extent | undefined, part: number): boolean =>
          part < upTo && (!own || growth(own) !== growth(next));
        return last.some(isBehind)
          ? last.map((own, part) => (isBehind(own, part) ? next : own))
          : last;
      });
    const turn = (part = 1, next = extentOf(run)): void => {
      show(next, part);
      timer =
        part < parts
          ? setTimeout(() => turn(part + 1, next), TURN_MILLISECONDS)
          : setTimeout(() => turn(), restMilliseconds(run));
    };
    const stop = effect(() => {
      clearTimeout(timer);
      if (run.activity.value === "running") timer = setTimeout(() => turn(), wait);
      else show(extentOf(run), parts);
      wait = 0;
    });
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [run]);
  return extents;
}

/** The same for a view of one part. */
export function usePacedExtent(run: Run): Extent {
  const first = useFirstExtent(run);
  return useTurns(run, 1)[0] ?? first;
}

function useFirstExtent(run: Run): Extent {
  return useMemo(() => untracked(() => extentOf(run)), [run]);
}
