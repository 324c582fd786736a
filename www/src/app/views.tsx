// The tabs of the views, and the view on screen.

import type { JSX } from "preact";

import type { Run } from "../engine";
import { currentRun, embedded, stale, view, type ViewName } from "../state";
import { type Choice, Icon, Tabs } from "../ui";
import { Lab } from "../views/lab";
import { Play } from "../views/play";
import { Watch } from "../views/watch";
import { Guarded } from "./guarded";

const RUN_VIEWS = { watch: Watch, play: Play };

const TABS: Choice<ViewName>[] = [
  { value: "watch", label: "Watch", title: "See the antichain grow, one iteration at a time" },
  { value: "play", label: "Play", title: "Play the policy against the environment" },
  { value: "lab", label: "Lab", title: "Change the order of selection, and compare runs" },
];

export function ViewArea(): JSX.Element {
  const name = view.value;
  const run = currentRun.value;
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
        <Guarded key={name}>{name === "lab" ? <Lab /> : <RunView name={name} run={run} />}</Guarded>
      </div>
    </>
  );
}

function RunView({ name, run }: { name: "watch" | "play"; run: Run | null }): JSX.Element {
  const View = RUN_VIEWS[name];
  const activity = run?.activity.value;
  if (run?.task.value && activity !== "failed") return <View key={run.id} run={run} />;
  const reading = activity === "preparing" || activity === "paused";
  return (
    <div class="placeholder" key={String(reading)}>
      <p>{reading ? "Reading the task…" : "The run will be drawn here."}</p>
    </div>
  );
}
