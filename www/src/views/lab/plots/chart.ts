// uPlot, in the page's colours.

import "uplot/dist/uPlot.min.css";

import uPlot from "uplot";

import { compact, token } from "../../../ui";
import { rem as remPixels } from "../../../ui/dom";

export interface Line {
  label: string;
  /** From 0. Lines also differ by their dashes, so that colour is never the only sign. */
  style: number;
  x: number[];
  /** Null is a gap. */
  y: (number | null)[];
  /** Marks on the line, or only marks: those keep to a lane of their own, whatever their values. */
  marks?: "only" | "too";
}

export type Band = [from: number, to: number, phase: "cyclic" | "weak"];

export interface Scene {
  lines: Line[];
  range: [number, number];
  /** Stretches of x to shade, each in the colour of its phase. */
  bands?: Band[];
  marker?: number;
  logarithmic?: boolean;
  xLabel?: string;
  onSeek?: (x: number) => void;
  onZoom?: (range: [number, number]) => void;
}

const DASHES = [[], [7, 3], [2, 3], [10, 3, 2, 3], [4, 4], [12, 4]];
/** A shorter drag, in pixels, is a click. */
const LEAST_DRAG = 6;
const WHOLE_STEPS = Array.from({ length: 10 }, (_, power) =>
  [1, 2, 5].map((step) => step * 10 ** power),
).flat();

export const colourOf = (style: number): `--${string}` => `--series-${(style % 6) + 1}`;
export const dashOf = (style: number): number[] => DASHES[style % DASHES.length] ?? [];

const exact = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });

export function figure(value: number, short = false): string {
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-3)) return value.toExponential(1);
  return short || size < 1 ? compact(value) : exact.format(value);
}

export function dataOf({ lines }: Scene): uPlot.AlignedData {
  const tables = lines.map(({ x, y, marks }, index): uPlot.AlignedData => {
    return [x, marks === "only" ? y.map((value) => value && lines.length - index) : y];
  });
  return tables.length > 0 ? uPlot.join(tables) : [[]];
}

/** The chart reads `scene` whenever it draws. Its lines' styles and its scale are fixed. */
export function createChart(
  parent: HTMLElement,
  size: { width: number; height: number },
  scene: () => Scene,
  onHover: (x: number | null) => void,
): uPlot {
  const { lines, logarithmic, xLabel, onSeek, onZoom } = scene();
  const rem = remPixels();
  const font = `${0.7 * rem}px ${token("--font")}`;
  const axis: uPlot.Axis = {
    font,
    stroke: token("--muted"),
    grid: { stroke: token("--line"), width: 1 },
    ticks: { show: false },
    gap: 4,
  };
  const labels = (short: boolean) => (_: uPlot, ticks: (number | null)[]) =>
    ticks.map((tick) => (tick === null ? "" : figure(tick, short)));
  const titled = xLabel ? { label: xLabel, labelFont: font, labelSize: rem } : {};

  const chart = new uPlot(
    {
      ...size,
      padding: [0.5 * rem, 1.25 * rem, 0, 0],
      legend: { show: false },
      scales: {
        x: { time: false, range: () => scene().range },
        y: logarithmic ? { distr: 3 } : { range: rangeFromZero },
      },
      axes: [
        {
          ...axis,
          ...titled,
          size: 1.3 * rem,
          space: 5 * rem,
          incrs: WHOLE_STEPS,
          values: labels(false),
        },
        {
          ...axis,
          size: 2.9 * rem,
          space: 1.75 * rem,
          values: labels(true),
          ...(lines.every((line) => line.marks === "only") && { splits: () => [] }),
          ...(logarithmic && { splits: powersOfTen, filter: (_, ticks) => ticks }),
        },
      ],
      series: [{}, ...lines.map(seriesOf)],
      cursor: {
        y: false,
        points: { show: false },
        drag: { x: onZoom !== undefined, setScale: false, dist: LEAST_DRAG },
        bind: { dblclick: () => null },
        ...(onSeek && {
          sync: { key: "iterations", filters: { pub: (type) => /move|leave/.test(type) } },
        }),
      },
      hooks: {
        drawClear: [(self) => shade(self, scene())],
        draw: [(self) => mark(self, scene())],
        setCursor: [
          (self) => {
            const { left = -1 } = self.cursor;
            onHover(left < 0 ? null : Math.round(self.posToVal(left, "x")));
          },
        ],
        setSelect: [(self) => zoomToSelection(self, scene())],
      },
    },
    dataOf(scene()),
    parent,
  );
  // uPlot keeps the click that ends a drag from coming here.
  chart.over.addEventListener("click", ({ clientX }) => {
    const left = clientX - chart.over.getBoundingClientRect().left;
    scene().onSeek?.(Math.round(chart.posToVal(left, "x")));
  });
  return chart;
}

function seriesOf({ style, marks }: Line): uPlot.Series {
  const colour = token(colourOf(style));
  return {
    stroke: colour,
    width: 1.75,
    dash: dashOf(style).map((length) => length * devicePixelRatio),
    ...(marks === "only" && { paths: () => null }),
    points: { show: marks !== undefined || hasOnePoint, size: 6, width: 0, fill: colour },
  };
}

function hasOnePoint(chart: uPlot): boolean {
  return chart.data[0].length === 1;
}

function rangeFromZero(_: uPlot, least: number | null, most: number | null): [number, number] {
  const [low, high] = [Math.min(0, least ?? 0), Math.max(0, most ?? 0)];
  // uPlot cannot lay out an axis whose span overflows or vanishes.
  if (high - low < 1e-9) return [0, 1];
  return [Math.max(-1e30, low * 1.08), Math.min(1e30, high * 1.08)];
}

function powersOfTen(_: uPlot, _axis: number, least: number, most: number): number[] {
  const first = Math.ceil(Math.log10(least) - 1e-9);
  const length = Math.floor(Math.log10(most) + 1e-9) - first + 1;
  return Array.from({ length: Math.max(0, length) }, (_, step) => 10 ** (first + step));
}

function fillBetween(chart: uPlot, from: number, to: number, colour: string): void {
  const { left, top, width, height } = chart.bbox;
  const [start, end] = [Math.max(left - 1, from), Math.min(left + width + 1, to)];
  if (start >= end) return;
  chart.ctx.save();
  chart.ctx.fillStyle = colour;
  chart.ctx.fillRect(start, top, end - start, height);
  chart.ctx.restore();
}

function shade(chart: uPlot, { bands = [] }: Scene): void {
  const colours = { cyclic: token("--cyclic-soft"), weak: token("--weak-soft") };
  chart.ctx.globalAlpha = 0.55;
  for (const [from, to, phase] of bands) {
    fillBetween(
      chart,
      chart.valToPos(from, "x", true),
      chart.valToPos(to, "x", true),
      colours[phase],
    );
  }
  chart.ctx.globalAlpha = 1;
}

function mark(chart: uPlot, { marker }: Scene): void {
  if (marker === undefined) return;
  const [place, half] = [chart.valToPos(marker, "x", true), 0.75 * devicePixelRatio];
  fillBetween(chart, place - half, place + half, token("--ink"));
}

function zoomToSelection(chart: uPlot, { onZoom }: Scene): void {
  const { left, width } = chart.select;
  if (width < LEAST_DRAG) return;
  const from = Math.max(0, Math.floor(chart.posToVal(left, "x")));
  onZoom?.([from, Math.max(from + 1, Math.ceil(chart.posToVal(left + width, "x")))]);
  chart.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
}
