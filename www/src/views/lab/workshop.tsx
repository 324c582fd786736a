// The laboratory: write a key, see at once whether it helps, and find out why.

import "./lab.css";

import type { ComponentType, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

import type { Run } from "../../engine";
import { page, work } from "../../state";
import { type Choice, Tabs } from "../../ui";
import { type Moment, momentOf } from "../shared/moment";
import { usePacedExtent } from "../shared/pace";
import { Timeline } from "../shared/timeline/timeline";
import { AtomTable } from "./atoms";
import { BatchPage } from "./batch/batch";
import { Bench } from "./bench/bench";
import { Compare } from "./compare/compare";
import { RivalRuns, RivalsContext } from "./compare/runs";
import { Plots } from "./plots/plots";
import { Pool } from "./pool";
import { SwitchBoard } from "./switches";
import { TunePage } from "./tune/tune";
import { WasteReport } from "./waste/waste";

type Tab = typeof work.labTab.value;
type Tool = ComponentType<{ moment: Moment }>;

const TABS: Choice<Tab>[] = [
  { value: "plots", label: "Plots", title: "How the run went" },
  { value: "pool", label: "Pool", title: "Why a set stands where it does; pick one by hand" },
  { value: "waste", label: "Waste", title: "What the policy did not need" },
  { value: "atoms", label: "Atoms", title: "What keys can read of each atom" },
  { value: "compare", label: "Compare", title: "This run beside the baseline and other kept runs" },
  { value: "batch", label: "Batch", title: "Several keys over several tasks" },
  { value: "tune", label: "Tune", title: "Search the weights of a key over several tasks" },
  { value: "switches", label: "Switches", title: "Turn parts of the planner off" },
];

/** The tabs that are about the run on screen. */
const TOOLS: Partial<Record<Tab, Tool>> = {
  plots: Plots,
  pool: Pool,
  waste: WasteReport,
  atoms: AtomTable,
  compare: Compare,
};

export function Workshop(): JSX.Element {
  const shown = work.labTab.value;
  const tool = TOOLS[shown];
  const [rivals] = useState(() => new RivalRuns());
  useEffect(() => () => rivals.keepOnly([]), []);
  return (
    <RivalsContext value={rivals}>
      <div class="lab column">
        <Tabs
          label="Tools"
          choices={TABS}
          value={shown}
          onChange={(next) => (work.labTab.value = next)}
        />
        {shown !== "batch" && shown !== "tune" && <Bench />}
        {tool && <OnceReady tool={tool} />}
        {shown === "batch" && <BatchPage />}
        {shown === "tune" && <TunePage />}
        {shown === "switches" && <SwitchBoard />}
      </div>
    </RivalsContext>
  );
}

function OnceReady({ tool }: { tool: Tool }): JSX.Element {
  const run = page.run.value;
  const activity = run?.activity.value;
  if (run?.task.value && activity !== "failed") {
    return <AtMoment key={run.id} run={run} tool={tool} />;
  }
  return (
    <div class="placeholder" key={activity}>
      <p>{activity === "preparing" ? "Reading the task…" : "Try a key, and its run shows here."}</p>
    </div>
  );
}

function AtMoment({ run, tool: Shown }: { run: Run; tool: Tool }): JSX.Element {
  const moment = momentOf(run, usePacedExtent(run), work.iteration.value);
  return (
    <>
      {/* Compare has it lower down, to keep its plots on screen. */}
      {Shown !== Compare && <Timeline run={run} />}
      <Shown moment={moment} />
    </>
  );
}
