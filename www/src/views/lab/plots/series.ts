// The series of some runs, kept up to date, and what ties their plots to the timeline.

import { effect } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";

import { type Run, RunEnded, type Series } from "../../../engine";
import { iteration, LARGEST_U32 } from "../../../state";
import { zoom } from "../../../state/lab";
import { lastPosition, type Moment } from "../../shared/moment";
import type { Scene } from "./chart";

const POINTS = 600;
/** Answering takes the solver's time, so a busy run is asked only this often. */
const PAUSE_MILLISECONDS = 300;

async function seriesOf(run: Run, from: number, to: number): Promise<Series | null> {
  if (!run.task.peek()) return null;
  try {
    return await run.query("series", from, Math.min(to + 1, LARGEST_U32), POINTS);
  } catch (error) {
    if (error instanceof RunEnded) return null;
    throw error;
  }
}

/** For the iterations in view. */
export function useSeries(runs: Run[]): Map<Run, Series | null> {
  const [found, setFound] = useState(new Map<Run, Series | null>());
  const [from, to] = zoom.value ?? [0, LARGEST_U32];
  useEffect(() => {
    let [isWanted, isDue, isAsking] = [true, false, false];
    async function refresh(): Promise<void> {
      isAsking = true;
      while (isWanted && isDue) {
        isDue = false;
        const answers = await Promise.all(runs.map((run) => seriesOf(run, from, to)));
        if (isWanted) setFound(new Map(runs.map((run, index) => [run, answers[index] ?? null])));
        if (runs.some((run) => run.activity.peek() === "running")) {
          await new Promise((resume) => setTimeout(resume, PAUSE_MILLISECONDS));
        }
      }
      isAsking = false;
    }
    const stop = effect(() => {
      runs.forEach((run) => run.status.value);
      isDue = true;
      if (!isAsking) void refresh();
    });
    return () => {
      isWanted = false;
      stop();
    };
  }, [runs.map((run) => run.id).join(), from, to]);
  return found;
}

/** The plots mark the iteration on screen, a click moves it, and a drag zooms them all. */
export function tiedToTimeline(moment: Moment, all: Series[]): Omit<Scene, "lines"> {
  const end = Math.max(1, ...all.map((series) => series.at.at(-1) ?? 0));
  const marker = Math.min(moment.at, Math.max(0, moment.iterations - 1));
  return {
    range: zoom.value ?? [0, Math.max(end, marker)],
    marker,
    onSeek: (at) => (iteration.value = at >= lastPosition(moment) ? null : Math.max(0, at)),
    onZoom: (range) => (zoom.value = range),
  };
}
