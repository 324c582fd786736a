// The work on screen, with a signal for each field, so that a view is drawn only for what it reads.

import { batch, type Signal, signal } from "@preact/signals";

import { BLANK, type Work } from "./work";

/** The other three fields are read off the run. */
type Name = Exclude<keyof Work, "solved" | "pausedAt" | "bookmark">;
export type LiveWork = { readonly [Field in Name]: Signal<Work[Field]> };

const NAMES = Object.keys(BLANK).filter(
  (name) => !["solved", "pausedAt", "bookmark"].includes(name),
) as Name[];

export function liveWork(): LiveWork {
  return Object.fromEntries(NAMES.map((name) => [name, signal(BLANK[name])])) as LiveWork;
}

export function read(live: LiveWork): Pick<Work, Name> {
  return Object.fromEntries(NAMES.map((name) => [name, live[name].value])) as Pick<Work, Name>;
}

export function assign(live: LiveWork, changes: Partial<Work>): void {
  batch(() => {
    for (const name of NAMES) {
      if (name in changes) (live[name] as Signal<unknown>).value = changes[name];
    }
  });
}
