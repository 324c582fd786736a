// The series of some runs, kept up to date, and what ties their plots to the timeline.

import { type Run, RunEnded, type Series, useAnswer } from "../../../engine";
import { work } from "../../../state";
import { LARGEST_U32 } from "../../../state/schema";
import { lastPosition, type Moment } from "../../shared/moment";
import type { Scene } from "./chart";

const POINTS = 600;
/** Answering takes the solver's time, so a busy run is asked only this often. */
const PAUSE_MILLISECONDS = 300;
const NONE = new Map<Run, Series | null>();

async function seriesOf(run: Run, from: number, to: number): Promise<Series | null> {
  if (!run.task.peek()) return null;
  return run.query("series", from, Math.min(to + 1, LARGEST_U32), POINTS).catch((error) => {
    if (error instanceof RunEnded) return null;
    throw error;
  });
}

/** For the iterations in view. */
export function useSeries(runs: Run[]): Map<Run, Series | null> {
  const [from, to] = work.zoom.value ?? [0, LARGEST_U32];
  const isBusy = (run: Run): boolean => run.activity.value === "running";
  const extents = runs.map((run) => (isBusy(run) ? run.id : JSON.stringify([run.id, run.status])));
  const found = useAnswer<typeof NONE>(
    [],
    async ({ isWanted, show }) => {
      while (isWanted()) {
        const answers = await Promise.all(runs.map((run) => seriesOf(run, from, to)));
        show(new Map(runs.map((run, index) => [run, answers[index] ?? null])));
        if (!runs.some(isBusy)) break;
        await new Promise((resume) => setTimeout(resume, PAUSE_MILLISECONDS));
      }
      return undefined;
    },
    [extents.join(), from, to],
  );
  return found ?? NONE;
}

/** The plots mark the iteration on screen, a click moves it, and a drag zooms them all. */
export function tiedToTimeline(moment: Moment, all: Series[]): Omit<Scene, "lines"> {
  const end = Math.max(1, ...all.map((series) => series.at.at(-1) ?? 0));
  const marker = Math.min(moment.at, Math.max(0, moment.iterations - 1));
  return {
    range: work.zoom.value ?? [0, Math.max(end, marker)],
    marker,
    onSeek: (at) => (work.iteration.value = at >= lastPosition(moment) ? null : Math.max(0, at)),
    onZoom: (range) => (work.zoom.value = range),
  };
}
