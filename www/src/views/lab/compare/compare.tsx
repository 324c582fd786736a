// Runs of one task side by side.

import "./compare.css";

import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";

import type { Run } from "../../../engine";
import { options, stale, tryOut } from "../../../state";
import { MOST_RIVALS, MOST_SECONDS, rivals, rivalSeconds, zoom } from "../../../state/lab";
import {
  hasDepthWindow,
  identity,
  optionsText,
  particulars,
  STRATEGY_NAMES,
} from "../../../state/options";
import { keepAsRival } from "../../../state/rivals";
import { Button, count, duration, IconButton, RegionBadge } from "../../../ui";
import { lazy } from "../../../ui/lazy";
import type { Moment } from "../../shared/moment";
import { NumberField } from "../number-field";
import { figure } from "../plots/chart";
import { Plot, Swatch } from "../plots/plot";
import { DISTANCE, KEY, type Measure, PlotFoot } from "../plots/plots";
import { tiedToTimeline, useSeries } from "../plots/series";
import { FirstDifference } from "./difference";
import { type Rival, useRivals } from "./runs";

const Matrices = lazy(async () => (await import("./matrices")).Matrices);

const PLOTS: { title: string; hint: string; measure: Measure }[] = [
  { ...DISTANCE, measure: "distance" },
  { title: "Pool", hint: "Sets that wait.", measure: "pool" },
  { ...KEY, measure: "key" },
  { title: "Antichain", hint: "Sets in the basis.", measure: "basis" },
];

export function Compare({ moment }: { moment: Moment }): JSX.Element {
  const main = moment.run;
  const others = useRivals(main);
  const isKept = rivals.value.some((kept) => identity(kept) === identity(main.options));
  return (
    <div class="lab-page">
      <ul class="rivals" aria-label="Runs">
        <Entry run={main} style={0}>
          <span class="lab-tag">on screen</span>
          <Button small disabled={isKept} onClick={() => keepAsRival(main.options)}>
            {isKept ? "Kept" : "Keep"}
          </Button>
        </Entry>
        {others.map((rival) => (
          <RivalEntry key={rival.run.id} moment={moment} rival={rival} />
        ))}
      </ul>
      {others.length === 0 ? (
        <p class="muted">
          Try another key, strategy or switch, or branch by hand, and this run is kept here beside
          the new one. Up to {MOST_RIVALS} are kept.
        </p>
      ) : (
        <>
          <Overlays moment={moment} others={others} />
          <Matrices moment={moment} others={others} />
        </>
      )}
    </div>
  );
}

function RivalEntry({ moment, rival }: { moment: Moment; rival: Rival }): JSX.Element {
  const { run, kept, style } = rival;
  const forget = (): unknown => (rivals.value = rivals.peek().filter((other) => other !== kept));
  return (
    <Entry run={run} style={style} below={<FirstDifference moment={moment} rival={rival} />}>
      <Button
        small
        title="Make it the run on screen"
        disabled={stale.value}
        onClick={() => tryOut(run.options)}
      >
        Show
      </Button>
      <IconButton small icon="close" label="Forget this run" onClick={forget} />
    </Entry>
  );
}

interface EntryProps {
  run: Run;
  style: number;
  below?: ComponentChildren;
  children: ComponentChildren;
}

function Entry({ run, style, below, children }: EntryProps): JSX.Element {
  const [status, failure, limit] = [run.status.value, run.failure.value, run.limit.value];
  const activity = run.activity.value;
  const metWindow =
    hasDepthWindow(run.options) && (status?.iterations ?? 0) > run.options.switches.window_period;
  const standing = limit ? `out of ${limit}` : activity;
  return (
    <li class="rival" data-testid="rival" data-activity={activity}>
      <p class="rival-name">
        <Swatch style={style} /> <b>{STRATEGY_NAMES[run.options.strategy]}</b>{" "}
        <code>{particulars(run.options).join(" · ")}</code>
        {status && !run.options.solution && options.value.solution && (
          <span class="hint"> solution {status.solution}</span>
        )}
        {run.options.key !== null && metWindow && <span class="hint"> with the depth window</span>}
      </p>
      <p class="rival-figures">
        {status && <RegionBadge region={status.verdict} />}
        {activity !== "done" && <span class="lab-tag">{standing}</span>}
        {status && (
          <>
            <b>{count(status.iterations, "iteration")}</b>
            <span title="The solver's own count of its effort, the same on every machine">
              {figure(status.work, true)} work
            </span>
            <span>{duration(run.seconds.value)}</span>
          </>
        )}
      </p>
      <div class="lab-row rival-buttons">{children}</div>
      <div class="rival-below">
        {failure ? <p class="lab-note faulty">{failure.message}</p> : below}
      </div>
    </li>
  );
}

function Overlays({ moment, others }: { moment: Moment; others: Rival[] }): JSX.Element {
  const entries = [{ run: moment.run, style: 0 }, ...others];
  const found = useSeries(entries.map(({ run }) => run));
  const drawn = useMemo(() => {
    return PLOTS.map(({ measure }) =>
      entries.flatMap(({ run, style }) => {
        const series = found.get(run);
        const label = optionsText(run.options);
        return series ? [{ label, style, x: series.at, y: series[measure] }] : [];
      }),
    );
  }, [found]);
  const all = [...found.values()].filter((series) => series !== null);
  const shared = tiedToTimeline(moment, all);
  const fitShortest = (): void => {
    const lengths = entries.map(({ run }) => run.status.peek()?.iterations ?? Infinity);
    zoom.value = [0, Math.max(1, Math.min(...lengths))];
  };
  return (
    <>
      <div class="plot-grid">
        {PLOTS.map(({ title, hint }, index) => (
          <Plot
            key={title}
            terse
            title={title}
            hint={hint}
            lines={drawn[index] ?? []}
            {...shared}
          />
        ))}
      </div>
      <PlotFoot stride={Math.max(1, ...all.map((series) => series.stride))} />
      <div class="lab-toolbar">
        <label class="lab-row">
          Seconds for each kept run
          <NumberField
            fractional
            value={rivalSeconds.value}
            min={0.1}
            max={MOST_SECONDS}
            onChange={(seconds) => (rivalSeconds.value = seconds)}
          />
        </label>
        <Button small onClick={fitShortest}>
          Zoom to the shortest run
        </Button>
      </div>
    </>
  );
}
