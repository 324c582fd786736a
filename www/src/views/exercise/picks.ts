// The reader's answer, and its mark.

import { useEffect, useState } from "preact/hooks";

import { type Run, RunEnded } from "../../engine";
import { answer, type Exercise } from "../../state/exercise";

export interface KindProps {
  run: Run;
  exercise: Exercise;
}

export function picked(name: string): string | undefined {
  return answer.value.picks.find(([own]) => own === name)?.[1];
}

/** With undefined, the picks are taken back. Any change takes the mark away. */
export function pick(names: string[], value: string | undefined): void {
  const kept = answer.peek().picks.filter(([own]) => !names.includes(own));
  const added = value === undefined ? [] : names.map((name): [string, string] => [name, value]);
  answer.value = { picks: [...kept, ...added], checked: false };
}

/** For things that are just in the answer or not. */
export function toggle(name: string): void {
  pick([name], picked(name) === undefined ? "" : undefined);
}

/** The name of a set or a state, whatever the order of its atoms. */
export function nameOf(atoms: string[]): string {
  return atoms.toSorted().join(" ");
}

/** What `ask` says of the present answer, once the reader has asked for that. */
export function useMark<T>(ask: (() => Promise<T>) | undefined): { mark: T } | undefined {
  const given = answer.value;
  const [found, setFound] = useState<{ given: typeof given; mark: T }>();
  useEffect(() => {
    if (!given.checked) return;
    ask?.().then(
      (mark) => setFound({ given, mark }),
      (error) => error instanceof RunEnded || reportError(error),
    );
  }, [given, ask === undefined]);
  return found?.given === given ? found : undefined;
}
