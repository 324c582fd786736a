// The tabs of the views, and the view on screen.

import type { JSX } from "preact";

import type { Run } from "../engine";
import { display, page, work } from "../state";
import { identity, STRATEGY_NAMES } from "../state/options";
import type { ViewName } from "../state/work";
import { type Choice, Icon, lazy, Menu, Tabs } from "../ui";
import { Guarded } from "./guarded";

const RUN_VIEWS = {
  world: lazy(async () => (await import("../views/world")).WorldView),
  policy: lazy(async () => (await import("../views/policy")).PolicyView),
  matrix: lazy(async () => (await import("../views/matrix")).MatrixView),
  watch: lazy(async () => (await import("../views/watch/watch")).Watch),
  play: lazy(async () => (await import("../views/play/play")).Play),
};
const Lab = lazy(async () => (await import("../views/lab/workshop")).Workshop);
const Improvements = lazy(async () => (await import("./improved")).Improvements);
/** These show the antichains' run, whatever became of its policy. */
const OF_THE_ANTICHAINS: ViewName[] = ["matrix", "watch", "lab"];

const TABS: Choice<ViewName>[] = [
  { value: "world", label: "World", title: "See the task itself, and the moves of the policy" },
  { value: "policy", label: "Policy", title: "See the whole policy as one graph" },
  { value: "matrix", label: "Matrix", title: "See the atoms of every selected set at once" },
  { value: "watch", label: "Watch", title: "See the antichain grow, one iteration at a time" },
  { value: "play", label: "Play", title: "Play the policy against the environment" },
  { value: "lab", label: "Lab", title: "Change the order of selection, and compare runs" },
];

export function ViewArea(): JSX.Element {
  const name = work.view.value;
  const run = page.run.value;
  return (
    <>
      <div class="view-tabs spread wrap">
        <Tabs
          label="View"
          choices={TABS}
          value={name}
          onChange={(next) => (work.view.value = next)}
        />
        {run?.isImproved.value && OF_THE_ANTICHAINS.includes(name) && (
          <Menu label="Improved later" icon="info" small panel>
            <Improvements run={run} />
          </Menu>
        )}
        {run && <Outdated run={run} />}
        {display.embedded.value && (
          <a href={location.pathname + location.hash} target="_blank" rel="noopener">
            Open in Fondant <Icon name="external" />
          </a>
        )}
      </div>
      <div
        class="view column"
        role="tabpanel"
        aria-label={TABS.find((tab) => tab.value === name)?.title}
      >
        <Guarded key={name}>{name === "lab" ? <Lab /> : <RunView name={name} run={run} />}</Guarded>
      </div>
    </>
  );
}

/** Says so if Solve would start another run than the one on screen. */
function Outdated({ run }: { run: Run }): JSX.Element | null {
  const [shown, next] = [run.options, page.options.value];
  const isSame = identity(shown) === identity({ ...next, interventions: shown.interventions });
  if (isSame && !page.stale.value) return null;
  const [was, chosen] = [STRATEGY_NAMES[shown.strategy], STRATEGY_NAMES[next.strategy]];
  return (
    <span class="outdated" data-testid="outdated">
      <Icon name="info" />
      {page.stale.value || was === chosen
        ? "Showing the run before your changes"
        : `Showing the run under ${was}. Press Solve for ${chosen}.`}
    </span>
  );
}

function RunView({ name, run }: { name: keyof typeof RUN_VIEWS; run: Run | null }): JSX.Element {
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
