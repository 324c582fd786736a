// One plot, with a legend that reads off its lines under the pointer or at the timeline's place.

import "./plots.css";

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type uPlot from "uplot";

import { useSize } from "../../../draw/size";
import { display } from "../../../state";
import { colourOf, createChart, dashOf, dataOf, figure, type Line, type Scene } from "./chart";

interface Props extends Scene {
  title: string;
  hint: string;
  /** Whether to save room, by leaving the hint to a tooltip, and the names to a `Legend` nearby. */
  terse?: boolean;
}

export function Plot({ title, hint, terse, ...scene }: Props): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot | null>(null);
  const latest = useRef(scene);
  latest.current = scene;
  const [hovered, setHovered] = useState<number | null>(null);
  const size = useSize(host);
  const { lines, range, marker } = scene;
  const looks = [
    display.dark.value,
    display.projector.value,
    ...lines.map((line) => line.style),
  ].join();

  useLayoutEffect(() => {
    if (!host.current || !size) return;
    const made = createChart(host.current, size, () => latest.current, setHovered);
    chart.current = made;
    return () => made.destroy();
  }, [size, looks]);
  useLayoutEffect(() => chart.current?.setData(dataOf(scene)), [lines, ...range]);
  useLayoutEffect(() => chart.current?.redraw(false), [marker]);

  const place = hovered ?? marker;
  return (
    <figure class="plot column" data-testid="plot" data-marker={marker}>
      <figcaption class="wrap">
        <h3 title={terse ? hint : undefined}>{title}</h3>
        {!terse && <span class="hint">{hint}</span>}
      </figcaption>
      <ul class="plot-legend wrap">
        {lines.map((line) => (
          <li class="row" key={line.style} title={line.label}>
            <Swatch style={line.style} marks={line.marks} />
            <span class={terse ? "visually-hidden" : ""}>{line.label}</span>
            {place !== undefined && <b>{reading(line, place)}</b>}
          </li>
        ))}
      </ul>
      <div class="plot-area" ref={host} role="img" aria-label={`Plot: ${title}`} />
    </figure>
  );
}

/** Names the lines of several terse plots. */
export function Legend({ lines }: { lines: Pick<Line, "label" | "style">[] }): JSX.Element {
  return (
    <ul class="plot-legend wrap" aria-label="Curves">
      {lines.map(({ label, style }) => (
        <li class="row" key={style}>
          <Swatch style={style} /> {label}
        </li>
      ))}
    </ul>
  );
}

/** A point stands for the stretch up to the next one. */
function reading({ x, y }: Line, place: number): string {
  const stride = (x[1] ?? 1) - (x[0] ?? 0);
  const index = x.findLastIndex((start) => start <= place);
  const value = place < (x[index] ?? 0) + Math.max(1, stride) ? y[index] : null;
  return value === null || value === undefined ? "–" : figure(value);
}

export function Swatch({ style, marks }: Pick<Line, "style" | "marks">): JSX.Element {
  return (
    <svg
      class="plot-swatch"
      viewBox="0 0 20 8"
      aria-hidden="true"
      style={{ color: `var(${colourOf(style)})` }}
    >
      {marks !== "only" && <path d="M0 4h20" stroke-dasharray={dashOf(style).join(" ")} />}
      {marks && <circle cx="10" cy="4" r="3" />}
    </svg>
  );
}
