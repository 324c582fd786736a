// What a classic is, and the way in which its problem is written.

import type { Source } from "../../engine";

export interface Classic {
  /** The name of its domain. */
  id: string;
  title: string;
  /** The verdict, which is the same at every size, and why. */
  summary: string;
  /** Whose idea it is. Its text is written here. */
  credit: string;
  /** What the size counts, in the singular. */
  unit: string;
  /** Rising. */
  sizes: number[];
  usualSize: number;
  domain: string;
  problem: (size: number) => Problem;
}

/** Each entry is a line. */
export interface Problem {
  objects: string[];
  init: string[];
  goal: string;
}

export function sourcesOf({ id, credit, domain, problem }: Classic, size: number): Source[] {
  const { objects, init, goal } = problem(size);
  const text = `(define (problem ${id}-${size})
  (:domain ${id})
  (:objects
    ${objects.join("\n    ")})
  (:init
    ${init.join("\n    ")})
  (:goal ${goal}))
`;
  return [
    { name: "domain.pddl", text: `${credit.replace(/(.{1,40})(?: |$)/g, "; $1\n")}\n${domain}` },
    { name: `${id}-${size}.pddl`, text },
  ];
}

/** From `first` to `last`, with both. */
export function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, at) => first + at);
}

/** The facts that lead from each name to the next. */
export function chain(predicate: string, names: string[]): string[] {
  return names.slice(1).map((name, at) => `(${predicate} ${names[at]} ${name})`);
}
