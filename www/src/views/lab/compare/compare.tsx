// Runs of one task side by side.

import "./compare.css";

import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";

import type { Options } from "../../../engine";
import { work } from "../../../state";
import { MOST_RIVALS, MOST_SECONDS } from "../../../state/lab";
import { bind, Button, lazy, NumberField } from "../../../ui";
import type { Moment } from "../../shared/moment";
import { Timeline } from "../../shared/timeline/timeline";
import { Legend, Plot } from "../plots/plot";
import { DISTANCE, KEY, type Measure, PlotFoot } from "../plots/plots";
import { tiedToTimeline, useSeries } from "../plots/series";
import { RunTable } from "./run-table";
import { nameOf, type Rival, useRivals } from "./runs";
import { Weighings } from "./weighings";

const Matrices = lazy(async () => (await import("./matrices")).Matrices);

const PLOTS: { title: string; hint: string; measure: Measure }[] = [
  { ...DISTANCE, measure: "distance" },
  { title: "Pool", hint: "Sets that wait.", measure: "pool" },
  { ...KEY, measure: "key" },
  { title: "Antichain", hint: "Sets in the basis.", measure: "basis" },
];

export function Compare({ moment }: { moment: Moment }): JSX.Element {
  const others = useRivals(moment.run);
  const [chosen, choose] = useState<Options | null>(null);
  const rival = others.find(({ kept }) => kept === chosen) ?? others[0];
  return (
    <>
      <div class="lab-page stack compare">
        {rival && <Overlays moment={moment} others={others} />}
        <RunTable moment={moment} others={others} onDifference={({ kept }) => choose(kept)} />
        {!rival && (
          <p class="muted">
            Try another key, strategy or switch, or branch by hand, and this run is kept here beside
            the new one. Up to {MOST_RIVALS} are kept, and the first is the baseline.
          </p>
        )}
      </div>
      <Timeline run={moment.run} />
      {rival && (
        <div class="lab-page stack">
          <Weighings key={rival.run.id} moment={moment} rival={rival} />
          <Matrices moment={moment} others={others} />
          <Settings moment={moment} others={others} />
        </div>
      )}
    </>
  );
}

interface Props {
  moment: Moment;
  others: Rival[];
}

function Overlays({ moment, others }: Props): JSX.Element {
  const entries = [{ run: moment.run, style: 0 }, ...others];
  const found = useSeries(entries.map(({ run }) => run));
  const drawn = useMemo(() => {
    return PLOTS.map(({ measure }) =>
      entries.flatMap(({ run, style }) => {
        const series = found.get(run);
        const label = nameOf(run, moment.run);
        return series ? [{ label, style, x: series.at, y: series[measure] }] : [];
      }),
    );
  }, [found, others]);
  const all = [...found.values()].filter((series) => series !== null);
  const shared = tiedToTimeline(moment, all);
  return (
    <>
      <Legend
        lines={entries.map(({ run, style }) => ({ label: nameOf(run, moment.run), style }))}
      />
      <div class="compare-plots">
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
    </>
  );
}

function Settings({ moment, others }: Props): JSX.Element {
  function fitShortest(): void {
    const lengths = [moment, ...others].map(({ run }) => run.status.peek()?.iterations ?? Infinity);
    work.zoom.value = [0, Math.max(1, Math.min(...lengths))];
  }
  return (
    <div class="lab-toolbar row wrap">
      <label class="lab-row row wrap">
        Seconds for each kept run
        <NumberField fractional {...bind(work.rivalSeconds)} min={0.1} max={MOST_SECONDS} />
      </label>
      <Button small onClick={fitShortest}>
        Zoom to the shortest run
      </Button>
    </div>
  );
}
