// Between the page's state and a piece of work. A run is a pure function of its input and options,
// so work holds no results: opening it runs the planner again, to the same place.

import { batch } from "@preact/signals";

import { keepPicture } from "../state/opening";
import { identity } from "../state/options";
import { captureStates, restoreStates } from "../state/persisted";
import { type Work, WORK_VERSION } from "../state/schema";
import * as store from "../state/store";
import { makeBookmark, readyBookmark } from "./bookmark";
import { awaitedBookmark, lacksBookmark, returnTo } from "./return";

export function captureWork(): Work {
  const run = store.stale.value ? null : store.currentRun.value;
  const activity = run?.activity.value;
  const solved = run !== null && run.task.value !== null && activity !== "failed";
  // Leaving the page cuts fetches short, and that is no fault of the work.
  const isStillDue = activity === "preparing" || run?.failure.value?.kind === "load";
  const resting = activity === "paused" || activity === "stopped";
  const [sources, view, state] = [store.sources.value, store.view.value, captureStates()];
  const isSameRun = solved && identity(run.options) === identity(store.options.value);
  return {
    fondant: WORK_VERSION,
    sources,
    options: store.options.value,
    solved: solved || isStillDue,
    pausedAt: solved && resting ? (run.status.value?.iterations ?? 0) : null,
    view,
    iteration: store.iteration.value,
    selection: store.selection.value,
    bookmark: awaitedBookmark() ?? (isSameRun ? readyBookmark() : undefined),
    guide: store.lessonsOpen.value,
    state,
  };
}

/** The iteration and the selection are about the run, so its options count, not newer ones. */
export async function captureMoment(): Promise<Work> {
  const work = captureWork();
  const run = store.currentRun.peek();
  if (!work.solved || !run) return work;
  const running = run.activity.peek() === "running";
  const pausedAt = running ? (run.status.peek()?.iterations ?? 0) : work.pausedAt;
  const moment = {
    ...work,
    options: run.options,
    pausedAt,
    bookmark: awaitedBookmark() ?? readyBookmark() ?? (await makeBookmark(run)),
  };
  // A run that has not begun has no moment to show.
  const start = { iteration: null, selection: null, pausedAt: null };
  return lacksBookmark(moment) ? { ...moment, ...start } : moment;
}

export function applyWork(work: Work): void {
  batch(() => {
    store.sources.value = work.sources;
    store.options.value = work.options;
    store.view.value = work.view;
    store.iteration.value = work.iteration;
    store.selection.value = work.selection;
    store.lessonsOpen.value = work.guide;
    restoreStates(work.state);
    keepPicture();
    if (work.solved) store.solve({ keepPlace: true, pauseAt: work.pausedAt ?? Infinity });
    else store.clearRun();
    returnTo(work);
  });
}
