// What is wrong with the text: from the run if it is about this text, and else as the user types.

import { computed, effect, signal } from "@preact/signals";

import { call, type Diagnostic, type Source, type TextPlace } from "../engine";
import { currentRun, sources, stale } from "../state";
import { characters } from "../state/shelf";
import { activeFile, goalIndex, MAX_EDITABLE_CHARACTERS } from "./files";

const TYPING_MILLISECONDS = 300;

export interface Findings {
  /** The texts that the ranges are in. The user may have typed since. */
  about: Source[];
  list: Diagnostic[];
}

const typed = signal<Findings>({ about: [], list: [] });

/** A run also knows what only grounding shows. */
const ofRun = computed((): Findings | null => {
  const run = stale.value ? null : currentRun.value;
  const list = run?.task.value?.diagnostics ?? run?.failure.value?.diagnostics;
  return run && list?.length ? { about: run.sources, list } : null;
});

export const findings = computed(() => ofRun.value ?? typed.value);

/** Checks the text after each pause in typing, until the function that is returned is called. */
export function checkAsYouType(): () => void {
  return effect(() => {
    const about = sources.value;
    const blank = about.every(({ text }) => !/\S/.test(text));
    const skipped = blank || characters(about) > MAX_EDITABLE_CHARACTERS;
    const timer = setTimeout(async () => {
      const list = skipped ? [] : await call("diagnose", about);
      if (sources.peek() === about) typed.value = { about, list };
    }, TYPING_MILLISECONDS);
    return () => clearTimeout(timer);
  });
}

/** A place for the editor to show, and perhaps to repair. The editor clears it. */
export const visit = signal<{ place: TextPlace; insert?: string } | null>(null);

export function goTo(place: TextPlace, insert?: string): void {
  if (place.source !== goalIndex.peek()) activeFile.value = place.source;
  visit.value = { place, insert };
}
