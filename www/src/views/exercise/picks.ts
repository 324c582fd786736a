// The reader's answer, and its mark.

import { type Run, useAnswer } from "../../engine";
import { work } from "../../state";
import type { Exercise } from "../../state/work";

export interface KindProps {
  run: Run;
  exercise: Exercise;
}

export function picked(name: string): string | undefined {
  return work.answer.value.picks.find(([own]) => own === name)?.[1];
}

/** With undefined, the picks are taken back. Any change takes the mark away. */
export function pick(names: string[], value: string | undefined): void {
  const kept = work.answer.peek().picks.filter(([own]) => !names.includes(own));
  const added = value === undefined ? [] : names.map((name): [string, string] => [name, value]);
  work.answer.value = { picks: [...kept, ...added], checked: false };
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
  const given = work.answer.value;
  return useAnswer([given], ask && given.checked ? async () => ({ mark: await ask() }) : null, []);
}
