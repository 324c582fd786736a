import { useLayoutEffect, useMemo, useState } from "preact/hooks";

import { RunEnded } from "./connection";
import type { Answer, Arguments, QueryName, Run } from "./run";

/**
 * The latest answer to a query, or undefined before the first and while `args` is null.
 *
 * One request is in flight at a time, so a dragged slider skips the positions that it has already
 * left. With `live`, the query is asked again as the run advances, and with `refresh`, whenever
 * that value changes.
 */
export function useQuery<Name extends QueryName>(
  run: Run | null,
  name: Name,
  args: Arguments<Name> | null,
  { live = false, refresh }: { live?: boolean; refresh?: unknown } = {},
): Answer<Name> | undefined {
  // One for each run and query, so that an answer cannot outlive either.
  const line = useMemo(() => new Line<Answer<Name>>(), [run, name]);
  const [, redraw] = useState({});
  const ready = run !== null && run.task.value !== null;
  const status = live ? run?.status.value : null;

  // Asked before the frame is painted, so that the worker answers meanwhile.
  useLayoutEffect(() => {
    if (!ready || args === null) return line.clear();
    line.ask(
      () => run.query(name, ...args),
      () => redraw({}),
    );
  }, [line, ready, status, refresh, JSON.stringify(args)]);

  return args === null ? undefined : line.answer;
}

class Line<T> {
  answer: T | undefined;
  private next: (() => Promise<T>) | null = null;
  private asking = false;
  private wanted = false;

  clear(): void {
    this.answer = undefined;
    this.next = null;
    this.wanted = false;
  }

  async ask(request: () => Promise<T>, onAnswer: () => void): Promise<void> {
    this.next = request;
    this.wanted = true;
    if (this.asking) return;
    this.asking = true;
    while (this.next) {
      const send = this.next;
      this.next = null;
      try {
        const answer = await send();
        if (this.wanted) this.answer = answer;
        onAnswer();
      } catch (error) {
        if (!(error instanceof RunEnded)) reportError(error);
      }
    }
    this.asking = false;
  }
}
