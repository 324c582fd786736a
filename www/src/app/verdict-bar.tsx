import type { JSX } from "preact";

import type { Run } from "../engine";
import { currentRun, embedded, stale, taskPanelOpen } from "../state";
import { showExplanation } from "../state/play";
import { Button, count, duration, Explained, Icon, RegionMark, withCode } from "../ui";
import { RunControls } from "./run-controls";
import { headline } from "./verdict";
import { useWorstCase } from "./worst-case";

export function VerdictBar({ withControls }: { withControls: boolean }): JSX.Element {
  const run = currentRun.value;
  const { verdict, atLeast, word, sentence, failed } = headline(
    run,
    stale.value,
    useWorstCase(run),
  );
  const region = verdict ?? atLeast ?? "unknown";
  const activity = run?.activity.value;
  const working = activity === "running" || activity === "preparing";
  const isTextHidden = !taskPanelOpen.value && !embedded.value;
  const diagnostics = (!stale.value && run?.task.value?.diagnostics) || [];
  const warnings = diagnostics.filter(({ severity }) => severity === "warning").length;
  const showText = (): unknown => (taskPanelOpen.value = true);
  return (
    <section class={`verdict-bar ${working ? "working" : ""}`} aria-label="Verdict">
      <div class="verdict-text" role="status">
        <h2
          class={`verdict ${failed ? "failed" : ""}`}
          data-testid="verdict"
          data-verdict={verdict}
          data-activity={activity}
          data-region={region}
        >
          {failed ? <Icon name="error" /> : <RegionMark region={region} />}
          {failed ? word : <Explained text={word} />}
        </h2>
        <p data-testid="verdict-reason">
          {failed ? withCode(sentence) : <Explained text={sentence} />}
        </p>
        {!failed && verdict && verdict !== "unknown" && (
          <Button small onClick={showExplanation}>
            Why?
          </Button>
        )}
      </div>
      {isTextHidden && failed && <Button onClick={showText}>Show the text</Button>}
      {isTextHidden && !failed && warnings > 0 && (
        <Button small icon="warning" onClick={showText}>
          {count(warnings, "warning")}
        </Button>
      )}
      {run && !stale.value && <Figures run={run} />}
      {withControls && <RunControls />}
    </section>
  );
}

function Figures({ run }: { run: Run }): JSX.Element | null {
  const status = run.status.value;
  const task = run.task.value;
  if (!status || !task) return null;
  const figures = [
    ["facts", count(task.facts), "Ground facts that the planner keeps track of"],
    ["actions", count(task.actions), "Ground actions"],
    ["iterations", count(status.iterations), undefined],
    ["time", duration(run.seconds.value), "Spent on reading and solving"],
  ] as const;
  return (
    <dl class="figures">
      {figures.map(([name, value, title]) => (
        <div key={name} title={title}>
          <dt>
            <Explained text={value === "1" ? name.replace(/s$/, "") : name} />
          </dt>
          <dd data-testid={`run-${name}`}>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
