// How a component asks a worker.

import { useLayoutEffect, useMemo, useState } from "preact/hooks";

import { RunEnded } from "./connection";
import type { Answer, Arguments, QueryName, Run } from "./run";

/** What a question that takes several turns may do between them. */
export interface Asking<T = never> {
  /** False once another question waits, or nobody does. */
  isWanted: () => boolean;
  /** Shows an answer that is not yet the last. */
  show: (answer: T) => void;
}

/** With undefined, the answer before stays. */
type Ask<T> = (asking: Asking<T>) => Promise<T | undefined>;

/**
 * The latest answer to a question that is asked again whenever one of `inputs` changes. It is
 * undefined before the first, while `ask` is null, and anew for each thing that it is `about`.
 *
 * One question is on its way at a time, so a dragged slider skips what it has already left.
 */
export function useAnswer<T>(
  about: unknown[],
  ask: Ask<T> | null,
  inputs: unknown[],
): T | undefined {
  const [, redraw] = useState({});
  const line = useMemo(() => new Line<T>(() => redraw({})), [...about, ask === null]);
  // Asked before the frame is painted, so that the worker answers meanwhile.
  useLayoutEffect(() => {
    if (ask) void line.ask(ask);
    return () => line.withdraw();
  }, [line, ...inputs]);
  return line.answer;
}

interface QueryOptions {
  /** Ask again as the run advances. */
  live?: boolean;
  /** Ask again whenever this changes. */
  refresh?: unknown;
  /** For a query that does a bounded piece of work, and answers null until it is done. */
  polls?: boolean;
}

/** `useAnswer` for one query of a run. Nothing is asked while `args` is null. */
export function useQuery<Name extends QueryName>(
  run: Run | null,
  name: Name,
  args: Arguments<Name> | null,
  { live, refresh, polls }: QueryOptions = {},
): Answer<Name> | undefined {
  const ask: Ask<Answer<Name>> | null =
    run?.task.value && args
      ? ({ isWanted }) => (polls ? run.poll(isWanted, name, ...args) : run.query(name, ...args))
      : null;
  return useAnswer([run, name], ask, [live && run?.status.value, refresh, JSON.stringify(args)]);
}

class Line<T> {
  answer: T | undefined;
  private wanted: Ask<T> | null = null;
  private isAsking = false;

  constructor(private readonly onAnswer: () => void) {}

  withdraw(): void {
    this.wanted = null;
  }

  async ask(question: Ask<T>): Promise<void> {
    this.wanted = question;
    if (this.isAsking) return;
    this.isAsking = true;
    const show = (answer: T | undefined): void => {
      if (answer === undefined) return;
      this.answer = answer;
      this.onAnswer();
    };
    for (let asked: Ask<T> | null = null; this.wanted && this.wanted !== asked;) {
      const own: Ask<T> = (asked = this.wanted);
      await own({ isWanted: () => this.wanted === own, show }).then(show, (error) => {
        if (!(error instanceof RunEnded)) reportError(error);
      });
    }
    this.isAsking = false;
  }
}
