// What is wrong with the text: from the run if it is about this text, and else as the user types.

import { useMemo } from "preact/hooks";

import { call, type Diagnostic, type Source, type TextPlace, useAnswer } from "../engine";
import { page, work } from "../state";
import { characters, isBlank } from "../state/sources";
import { goalIndex, MAX_EDITABLE_CHARACTERS } from "./files";

const TYPING_MILLISECONDS = 300;

export interface Findings {
  /** The texts that the ranges are in. The user may have typed since. */
  about: Source[];
  list: Diagnostic[];
}

const NONE: Findings = { about: [], list: [] };

export function useProvisionals(): Findings {
  const about = work.sources.value;
  const typed = useAnswer<Findings>(
    [page.held.value],
    async ({ isWanted }) => {
      await new Promise((resume) => setTimeout(resume, TYPING_MILLISECONDS));
      if (!isWanted()) return undefined;
      const isSkipped = about.every(isBlank) || characters(about) > MAX_EDITABLE_CHARACTERS;
      return isSkipped ? NONE : { about, list: await call("diagnose", about) };
    },
    [about],
  );
  // A run also knows what only grounding shows.
  const run = page.stale.value ? null : page.run.value;
  const list = run?.task.value?.diagnostics ?? run?.failure.value?.diagnostics;
  const ofRun = useMemo(() => (run && list?.length ? { about: run.sources, list } : null), [list]);
  return ofRun ?? typed ?? NONE;
}

export function goTo(place: TextPlace, insert?: string): void {
  if (place.source !== goalIndex()) work.activeFile.value = place.source;
  page.visit.value = { place, insert };
}
