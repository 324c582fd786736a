import { type Run, type Tally, useQuery, type Waste } from "../../../engine";
import { work } from "../../../state";
import { PHASES } from "../../../state/options";

/** It reads the whole run, so it is worked out again only when the run comes to rest. */
export function useWaste(run: Run): Waste | null {
  const activity = run.activity.value;
  const refresh = activity === "running" ? activity : `${activity} ${run.status.value?.iterations}`;
  return useQuery(run, "waste", [work.groupWaste.value], { refresh }) ?? null;
}

export function totalOf(waste: Waste): Tally {
  const sum = (part: keyof Tally): number =>
    PHASES.reduce((total, phase) => total + waste[phase][part], 0);
  return { needed: sum("needed"), wasted: sum("wasted") };
}
