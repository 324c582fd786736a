// How one run went, iteration by iteration.

import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";

import type { Series } from "../../../engine";
import { work } from "../../../state";
import { hasDepthWindow } from "../../../state/options";
import { Button, count } from "../../../ui";
import type { Moment } from "../../shared/moment";
import { Selectors } from "../choosers";
import type { Band, Line } from "./chart";
import { Plot } from "./plot";
import { tiedToTimeline, useSeries } from "./series";

export type Measure = Exclude<keyof Series, "stride" | "at" | "phase">;

export const DISTANCE = {
  title: "Distance to the initial state",
  hint: "The set's sum(h_s), which is 0 if it holds there.",
};
export const KEY = {
  title: "Selected key",
  hint: "Its first part. Where it is flat, ties decide.",
};

const PLOTS: { title: string; hint: string; lines: [Measure, string][]; areEvents?: true }[] = [
  {
    ...DISTANCE,
    lines: [
      ["distance", "selected"],
      ["closest", "closest so far"],
    ],
  },
  {
    title: "Sizes",
    hint: "Of the phase at work.",
    lines: [
      ["basis", "antichain"],
      ["pool", "pool"],
    ],
  },
  { ...KEY, lines: [["key", "key"]] },
  {
    title: "Skips",
    hint: "Candidates dropped in one iteration, by cause.",
    lines: [
      ["covered", "covered"],
      ["mutex", "mutex"],
      ["not_minimal", "not minimal"],
    ],
  },
  {
    title: "Steering",
    hint: "Where something besides the key chose a set, or changed the pool's order.",
    areEvents: true,
    lines: [
      ["drift", "drift"],
      ["reorders", "pool reordered"],
      ["guided", "by a forward search"],
      ["picked", "by hand"],
    ],
  },
];

function linesOf(series: Series, { lines, areEvents }: (typeof PLOTS)[number]): Line[] {
  const all = lines.map(([measure, label], style): Line => {
    const line = { label, style, x: series.at, y: series[measure] };
    return areEvents ? { ...line, marks: "only", y: line.y.map((n) => n || null) } : line;
  });
  return all.filter(({ y }) => !areEvents || y.some((n) => n !== null));
}

function bandsOf({ at, phase: phases, stride }: Series): Band[] {
  const bands: Band[] = [];
  for (const [index, start] of at.entries()) {
    const phase = phases[index] ?? "strong";
    if (phase === "strong") continue;
    const open = phases[index - 1] === phase ? bands.at(-1) : undefined;
    if (open) open[1] = start + stride;
    else bands.push([start, start + stride, phase]);
  }
  return bands;
}

export function Plots({ moment }: { moment: Moment }): JSX.Element | null {
  const series = useSeries([moment.run]).get(moment.run);
  const drawn = useMemo(() => series && PLOTS.map((plot) => linesOf(series, plot)), [series]);
  if (!series || !drawn) return null;
  const shared = { ...tiedToTimeline(moment, [series]), bands: bandsOf(series) };
  const isReordered = series.reorders.some((times) => times > 0);
  return (
    <div class="lab-page stack">
      <div class="plot-grid">
        {PLOTS.map(({ title, hint }, index) => {
          const lines = drawn[index] ?? [];
          return (
            lines.length > 0 && (
              <Plot key={title} title={title} hint={hint} lines={lines} {...shared} />
            )
          );
        })}
      </div>
      <Selectors run={moment.run} />
      <PlotFoot stride={series.stride}>
        {series.phase.includes("weak") && "The weak phase is shaded amber. "}
        {series.phase.includes("cyclic") && "The cyclic phase is shaded green. "}
        {hasDepthWindow(moment.run.options) &&
          isReordered &&
          "The key includes the depth while a window is open. "}
      </PlotFoot>
    </div>
  );
}

export function PlotFoot(props: { stride: number; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="lab-toolbar row wrap">
      <p class="hint">
        {props.children}
        {props.stride > 1 &&
          `A point stands for up to ${count(props.stride)} iterations: their least distance, greatest sizes, and otherwise their mean. `}
        Click a plot to go to an iteration, and drag to zoom.
      </p>
      {work.zoom.value && (
        <Button small icon="fit" onClick={() => (work.zoom.value = null)}>
          Show all iterations
        </Button>
      )}
    </div>
  );
}
