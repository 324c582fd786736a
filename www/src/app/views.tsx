// The tabs of the views, and the view on screen.

import type { JSX } from "preact";
import { useEffect } from "preact/hooks";

import type { Run } from "../engine";
import { beforeRun, currentRun, embedded, stale, view, type ViewName } from "../state";
import { type Choice, Icon, Tabs } from "../ui";
import { lazy } from "./lazy";

const VIEWS = {
  watch: lazy(() => import("../views/watch")),
  play: lazy(() => import("../views/play")),
  lab: lazy<object>(() => import("../views/lab")),
};
export const Lessons = lazy<object>(() => import("../views/lessons"));

const TABS: Choice<ViewName>[] = [
  { value: "watch", label: "Watch", title: "See the antichain grow, one iteration at a time" },
  { value: "play", label: "Play", title: "Play the policy against the environment" },
  { value: "lab", label: "Lab", title: "Change the order of selection, and compare runs" },
];

// The laboratory prepares runs, so its code must be there before the first step.
beforeRun(() => view.peek() === "lab" && VIEWS.lab.load());

export function ViewArea(): JSX.Element {
  const name = view.value;
  const run = currentRun.value;
  useEffect(() => void VIEWS[name].load(), [name]);
  return (
    <>
      <div class="view-tabs">
        <Tabs label="View" choices={TABS} value={name} onChange={(next) => (view.value = next)} />
        {stale.value && <span class="muted">Showing the run before your changes</span>}
        {embedded.value && (
          <a href={location.pathname + location.hash} target="_blank" rel="noopener">
            Open in Fondant <Icon name="external" />
          </a>
        )}
      </div>
      <div class="view" role="tabpanel" aria-label={TABS.find((tab) => tab.value === name)?.title}>
        {name === "lab" ? <VIEWS.lab /> : <RunView name={name} run={run} />}
      </div>
    </>
  );
}

function RunView({ name, run }: { name: "watch" | "play"; run: Run | null }): JSX.Element {
  const View = VIEWS[name];
  const activity = run?.activity.value;
  if (run?.task.value && activity !== "failed") return <View key={run.id} run={run} />;
  const reading = activity === "preparing" || activity === "paused";
  return (
    <div class="placeholder" key={String(reading)}>
      <p>{reading ? "Reading the task…" : "The run will be drawn here."}</p>
    </div>
  );
}
