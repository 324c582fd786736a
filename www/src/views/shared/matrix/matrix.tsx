// One run as a matrix: a column for each selected set, and a row for each atom.

import "../../../draw/picture.css";
import "./matrix.css";

import type { JSX } from "preact";
import { useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

import { type Drawn, toSvg } from "../../../draw/export";
import { Legend } from "../../../draw/legend";
import { useSize } from "../../../draw/size";
import { PictureTools } from "../../../draw/tools";
import { type AtomId, type Phase, type Run, useQuery } from "../../../engine";
import { display, work } from "../../../state";
import { Checkbox, count } from "../../../ui";
import { legendOf, noteOn } from "./caption";
import { Cells, cellShapes } from "./cells";
import { clampSpan, columnAt, frameOf, pivotIn, rowAt, type Span, zoomSpan } from "./frame";
import { handleKey, ZOOM_STEP } from "./keys";
import { ColumnMargin, Cursors, RowMargin, Vacancy } from "./margins";
import type { Rows } from "./rows";
import { useGestures } from "./use-gestures";
import { binsOf, usePatch } from "./use-patch";

interface Props {
  run: Run;
  title: string;
  rows: Rows;
  /** The run's own atom in each row. */
  atoms: (AtomId | null)[];
  columns: number;
  /** How many columns there is room for, where another run has more. */
  extent?: number;
  /** The iteration on screen. Later columns are faint. */
  at: number;
  /** With null, all columns are in sight. */
  span: Span | null;
  onSpan: (span: Span | null) => void;
  selected: number | null;
  onSelect: (column: number | null) => void;
}

const NONE: never[] = [];

export function Matrix(props: Props): JSX.Element {
  const { run, title, rows, atoms, columns, extent = columns, at, selected } = props;
  const id = useId();
  const figure = useRef<HTMLElement>(null);
  const svg = useRef<SVGSVGElement>(null);
  const content = useRef<SVGGElement>(null);
  const size = useSize(svg);
  const [row, setRow] = useState(0);
  const [span, names] = [clampSpan(props.span, extent), work.matrixNames.value];
  const frame = useMemo(
    () => size && frameOf(size, rows, { span, row, names }),
    [size, rows, row, names, display.projector.value, ...span],
  );

  const patch = usePatch(run, atoms, frame);
  // The legend keeps a phase that has gone out of sight, so that it does not change in a drag.
  const [phases] = useState(() => new Set<Phase>());
  for (const phase of patch?.tile.phases ?? []) phases.add(phase);
  const isBusy = run.activity.value === "running";
  const played = useQuery(run, "played_sets", isBusy ? null : [], {
    polls: true,
    refresh: columns,
  });
  const removals = useQuery(run, "matrix_removals", frame ? [binsOf(frame), at] : null, {
    refresh: columns,
  });

  function show(wanted: Span): Span {
    const granted = clampSpan(wanted, extent);
    props.onSpan(granted.join() === clampSpan(null, extent).join() ? null : granted);
    return granted;
  }
  function reveal(column: number): void {
    if (column + 0.5 >= span[0] && column + 0.5 <= span[1]) return;
    const half = (span[1] - span[0]) / 2;
    show([column + 0.5 - half, column + 0.5 + half]);
  }
  const current = Math.min(at, columns - 1);
  const isInSight = (column: number | null): column is number =>
    column !== null && column + 1 > span[0] && column < span[1];
  const home = [selected, current].find(isInSight) ?? Math.floor((span[0] + span[1]) / 2);
  const controls = {
    select: (column: number | null) =>
      props.onSelect(
        column === null || columns === 0 ? null : Math.max(0, Math.min(column, columns - 1)),
      ),
    zoom: (factor: number) => show(zoomSpan(span, factor, pivotIn(span, home))),
    fit: () => props.onSpan(null),
    scrollTo: (next: number) => setRow(Math.max(0, Math.min(next, frame?.lastRow ?? 0))),
  };
  useGestures(svg, { frame, onSpan: show, onRow: controls.scrollTo });
  // It opens where it was left, and only then follows the timeline and the selection.
  useChange(at, () => !isBusy && reveal(current));
  useChange(selected, () => selected !== null && reveal(selected));

  function cellAt(event: MouseEvent): { column: number | null; atom?: string } {
    if (!frame || !svg.current) return { column: null };
    const { x, y } = svg.current.getBoundingClientRect();
    const column = Math.floor(columnAt(frame, event.clientX - x));
    const isColumn = event.clientX - x >= frame.left && column < columns;
    const atom = rows.all[Math.floor(rowAt(frame, event.clientY - y))]?.name;
    return {
      column: isColumn ? column : null,
      atom: event.clientY - y < frame.top ? undefined : atom,
    };
  }
  const [pointed, point] = useState<ReturnType<typeof cellAt>>();

  function draw(): Drawn | undefined {
    if (!figure.current || !content.current || !frame || !size) return undefined;
    const shapes = patch ? cellShapes(frame, patch) : [];
    const [width, height] = [size.width, frame.top + frame.height + 12];
    content.current.prepend(...shapes);
    const drawn = toSvg(
      figure.current,
      content.current,
      { x: width / 2, y: height / 2, width, height },
      title,
    );
    for (const shape of shapes) shape.remove();
    return drawn;
  }

  const rowMargin = useMemo(
    () => frame && <RowMargin frame={frame} rows={rows} />,
    [size, rows, row, names, display.projector.value],
  );
  const columnMargin = useMemo(
    () =>
      frame && (
        <ColumnMargin {...{ frame, columns, removals }} played={played?.iterations ?? NONE} />
      ),
    [frame, columns, removals, played],
  );
  const where = pointed?.column === null ? "" : `, iteration ${count(pointed?.column ?? 0)}`;
  return (
    <figure
      class="picture column fill matrix"
      ref={figure}
      data-testid="picture"
      data-picture="matrix"
      data-ready={Boolean(patch && removals && (played || isBusy))}
    >
      <div class="picture-canvas fill">
        {frame && patch && <Cells frame={frame} patch={patch} />}
        <svg
          ref={svg}
          class="drawing"
          role={selected === null ? "img" : "listbox"}
          tabindex={0}
          aria-label={title}
          aria-activedescendant={selected === null ? undefined : `${id}-${selected}`}
          data-at={removals?.at}
          onKeyDown={(event) => frame && handleKey(event, { ...controls, frame, selected, home })}
          onClick={(event) => props.onSelect(cellAt(event).column)}
          onPointerMove={(event) => event.pointerType !== "touch" && point(cellAt(event))}
          onPointerLeave={() => point(undefined)}
        >
          <g ref={content} aria-hidden="true">
            {columnMargin}
            {frame && <Cursors {...{ frame, columns, at, selected }} />}
            {rowMargin}
            {frame && columns * rows.all.length === 0 && <Vacancy {...{ frame, columns }} />}
          </g>
          {selected !== null && (
            <g
              role="option"
              id={`${id}-${selected}`}
              aria-selected
              aria-label={`The set of iteration ${selected}`}
            />
          )}
        </svg>
        <PictureTools
          name="matrix"
          zoomStep={ZOOM_STEP}
          onZoom={controls.zoom}
          onFit={controls.fit}
          draw={draw}
        />
      </div>
      <figcaption>
        <Legend entries={legendOf(phases)} />
        <p>
          <span class="picture-note muted">
            {noteOn(columns, rows.all.length, patch?.tile, played)}
          </span>
          {pointed?.atom && (
            <span class="matrix-pointed">
              Row <code>{pointed.atom}</code>
              {where}
            </span>
          )}
        </p>
        {frame?.fits === false && (
          <Checkbox
            label="Name each row"
            value={names}
            onChange={(next) => (work.matrixNames.value = next)}
          />
        )}
      </figcaption>
    </figure>
  );
}

/** Calls `onChange` whenever the value changes, but not at first. */
function useChange(value: unknown, onChange: () => unknown): void {
  const last = useRef(value);
  useLayoutEffect(() => {
    if (last.current !== value) onChange();
    last.current = value;
  }, [value]);
}
