// A task opens on the picture that suits it, unless the reader has chosen one during this visit.
// The choice is written into the view's state, so a link always says what it showed.

import { batch, effect, signal, untracked } from "@preact/signals";

import { type Run, RunEnded } from "../engine";
import { taskPanelOpen } from "./preferences";
import type { ViewName } from "./schema";
import { currentRun, view } from "./store";
import { picture } from "./watch";

type PictureName = typeof picture.value;

/** Whether a task has been opened, and has not yet been given its picture. */
const awaited = signal(false);
/** The view that the page last went to by itself, until the reader goes to another. */
let ownView: ViewName | null = null;
let isPictureChosen = false;

/** The next run that is read decides. */
export function suitNextRun(): void {
  awaited.value = true;
}

/** For a link or a lesson, which says itself what is on screen. */
export function keepPicture(): void {
  awaited.value = false;
}

export function choosePicture(name: PictureName): void {
  isPictureChosen = true;
  picture.value = name;
}

async function suit(run: Run): Promise<void> {
  const isDrawn = !(await run.query("world_is_bare"));
  if (!awaited.peek() || currentRun.peek() !== run) return;
  batch(() => {
    awaited.value = false;
    if (!isPictureChosen) picture.value = isDrawn ? "world" : "lattice";
    if (view.peek() !== "world" && view.peek() !== ownView) return;
    ownView = isDrawn ? "world" : "watch";
    view.value = ownView;
  });
}

effect(() => {
  if (view.value !== ownView) ownView = null;
});

effect(() => {
  const run = awaited.value ? currentRun.value : null;
  // What is wrong with a text is shown in it.
  if (run?.failure.value?.diagnostics.length) taskPanelOpen.value = true;
  else if (run?.task.value) {
    untracked(() => suit(run)).catch((error) => error instanceof RunEnded || reportError(error));
  }
});
