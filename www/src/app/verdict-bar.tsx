import type { JSX } from "preact";

import { defaultOptions, type Run, useQuery } from "../engine";
import { display, page, work } from "../state";
import { departures } from "../state/options";
import { showExplanation } from "../state/play";
import { tryOut } from "../state/solving";
import { finalChance } from "../state/worth";
import { Button, CloseButton, count, duration, Explained, Icon, RegionMark, withCode } from "../ui";
import { RunControls } from "./run-controls";
import { headline } from "./verdict";

export function VerdictBar({ withControls }: { withControls: boolean }): JSX.Element {
  const run = page.run.value;
  const status = run?.status.value;
  // How long a strong policy can take is asked only of one that has stopped changing.
  const isStill = status?.verdict === "strong" && run?.activity.value !== "running";
  const worst = useQuery(run, "worst_case", isStill ? [] : null, {
    polls: true,
    refresh: run?.edition.value,
  });
  const { verdict, atLeast, word, sentence, failed, quotes } = headline(run, worst ?? undefined);
  // A script that gave files and pressed Solve must not take the earlier task's verdict for theirs.
  const isMistaken = page.refusal.value?.isSolved && page.refusal.value.run === run;
  const region = verdict ?? atLeast ?? "unknown";
  const activity = run?.activity.value;
  const working = activity === "running" || activity === "preparing";
  const isTextHidden = !work.taskPanelOpen.value && !display.embedded.value;
  const diagnostics = (!page.stale.value && run?.task.value?.diagnostics) || [];
  const warnings = diagnostics.filter(({ severity }) => severity === "warning").length;
  const showText = (): unknown => (work.taskPanelOpen.value = true);
  return (
    <section class={`verdict-bar row wrap ${working ? "working" : ""}`} aria-label="Verdict">
      <div class="verdict-text row" role="status">
        <h2
          class={`verdict row ${failed ? "failed" : ""}`}
          data-testid="verdict"
          data-verdict={isMistaken ? undefined : verdict}
          data-chance={run && verdict && !isMistaken ? finalChance(run) : undefined}
          data-activity={activity}
          data-region={region}
        >
          {failed ? <Icon name="error" /> : <RegionMark region={region} />}
          {failed ? word : <Explained text={word} />}
        </h2>
        <p data-testid="verdict-reason">
          {failed || quotes ? withCode(sentence) : <Explained text={sentence} />}
        </p>
        {!failed && verdict && verdict !== "unknown" && (
          <Button small onClick={showExplanation}>
            Why?
          </Button>
        )}
      </div>
      {run && !page.stale.value && <Departures run={run} />}
      {run?.failure.value?.kind === "load" ? (
        <Button onClick={() => location.reload()}>Reload the page</Button>
      ) : (
        isTextHidden && failed && <Button onClick={showText}>Show the text</Button>
      )}
      {isTextHidden && !failed && warnings > 0 && (
        <Button small icon="warning" onClick={showText}>
          {count(warnings, "warning")}
        </Button>
      )}
      {run && !page.stale.value && <Figures run={run} />}
      {withControls && <RunControls />}
    </section>
  );
}

/** The options that are not the default. A lesson would not hold without its own. */
function Departures({ run }: { run: Run }): JSX.Element | null {
  const text = departures(work.options.value, run.sources).join(" · ");
  if (!text) return null;
  const isLesson = work.lessonsOpen.value && work.lesson.value !== null;
  return (
    <div
      class="departures row"
      data-testid="departures"
      title={`Options that are not the default: ${text}`}
    >
      <Icon name="sliders" />
      <span class="clipped">{text}</span>
      {!isLesson && (
        <CloseButton label="Use the default options" onClick={() => tryOut(defaultOptions)} />
      )}
    </div>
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
