// The place in a run that is on screen.

import type { Run, SetStatus, StatusChange } from "../../engine";

export interface Moment {
  run: Run;
  /** The screen shows the run after this iteration. */
  at: number;
  /** How many iterations the run has, which is also the position of its end. */
  iterations: number;
  /** Whether the run is over. */
  over: boolean;
}

export type Extent = Pick<Moment, "iterations" | "over">;

export function extentOf(run: Run): Extent {
  return { iterations: run.status.value?.iterations ?? 0, over: run.over.value };
}

/** A run that is over has one position more than iterations, for what came after the last. */
export function lastPosition({ iterations, over }: Extent): number {
  return over ? iterations : Math.max(0, iterations - 1);
}

/** With null, the newest. */
export function momentOf(run: Run, extent: Extent, position: number | null): Moment {
  return { run, ...extent, at: Math.min(position ?? Infinity, lastPosition(extent)) };
}

/** A value for `useQuery` that changes whenever answers about the whole run may have. */
export function growth({ iterations, over }: Extent): string {
  return `${iterations} ${over}`;
}

/** The same for answers about one iteration, which change only while it is under way. */
export function unsettled(moment: Moment): string {
  return moment.at < moment.iterations ? "" : growth(moment);
}

/** Reads off a set's stamps where it is after iteration `at`. */
export function statusAt(
  { pooled, latest }: { pooled: number; latest: StatusChange },
  at: number,
): SetStatus {
  if (pooled > at) return "unseen";
  if (latest.kind === "skipped" && latest.at <= at) return "skipped";
  if (latest.kind === "removed" && latest.at <= at) return "removed";
  return (selectedAt(latest) ?? Infinity) <= at ? "basis" : "pooled";
}

export function selectedAt(latest: StatusChange): number | null {
  if (latest.kind === "selected") return latest.at;
  return latest.kind === "removed" ? latest.selected : null;
}

export const STATUS_NAMES: Record<SetStatus, string> = {
  unseen: "not built yet",
  pooled: "in the pool",
  skipped: "skipped",
  basis: "in the antichain",
  removed: "replaced by a subset",
};
