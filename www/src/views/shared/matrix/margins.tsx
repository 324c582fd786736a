// What stands round the cells: the names and marks of rows, and the scale and marks of columns.

import type { JSX } from "preact";

import { shorten } from "../../../draw/text";
import type { MatrixRemovals } from "../../../engine";
import { count } from "../../../ui";
import { levelAt, opacityOf } from "./cells";
import { box, type Frame, rowAt, stretch, xOf, yOf } from "./frame";
import type { Rows } from "./rows";

/** A column at least this wide has lines at its sides. */
const RULED_WIDTH = 9;

const sized = (pixels: number): { fontSize: string } => ({ fontSize: `${pixels}px` });

/** The mark of an atom of the initial state or the goal, in a square round a point. */
export function atomMark(kind: "initial" | "goal", x: number, y: number, side: number): string {
  const half = side / 2;
  if (kind === "goal")
    return `M${x - half} ${y}l${half} ${-half}l${half} ${half}l${-half} ${half}Z`;
  const [radius, arc] = [half * 0.8, `a${half * 0.8} ${half * 0.8} 0 1 0`];
  return `M${x - radius} ${y}${arc} ${2 * radius} 0${arc} ${-2 * radius} 0`;
}

export function RowMargin({ frame, rows }: { frame: Frame; rows: Rows }): JSX.Element {
  const { left, top, width, height, mark, rowHeight, fontSize, named } = frame;
  const [first, end] = [Math.round(frame.row), Math.round(rowAt(frame, top + height))];
  const inSight = rows.all.slice(first, end);
  const label = (name: string, y: number): JSX.Element => (
    <text class="name" x={left - 2 * mark - 7} y={y + 0.33 * fontSize} style={sized(fontSize)}>
      {shorten(name, frame.letters)}
    </text>
  );
  const marks = (["initial", "goal"] as const).map((kind, place) => {
    const x = left - 3 - (1.5 - place) * mark;
    const side = Math.min(mark - 2, rowHeight);
    // Thin rows share a tick where they share a pixel.
    const shapes = inSight.flatMap((row, at) => {
      const y = yOf(frame, first + at + 0.5);
      if (!row[kind]) return [];
      if (side >= 5) return atomMark(kind, x, y, side);
      return box(x - mark / 3, Math.round(y) - side / 2, mark / 1.5, Math.max(1.5, side));
    });
    return <path class={`atom-${kind}`} d={[...new Set(shapes)].join("")} />;
  });

  // Where the names of groups would collide, the larger group has its own.
  const groups: { name: string; y: number }[] = [];
  for (const group of named ? [] : rows.groups.toSorted((a, b) => b.length - a.length)) {
    const middle = yOf(frame, group.first + group.length / 2);
    const y = Math.max(top + fontSize / 2, Math.min(middle, top + height - fontSize / 3));
    const name = group.name || (group.length === 1 && rows.all[group.first]?.name) || "(…)";
    if (groups.every((other) => Math.abs(other.y - y) > fontSize + 1)) groups.push({ name, y });
  }
  const borders = rows.groups.map((group) => Math.round(yOf(frame, group.first)) + 0.5);
  const drawn = new Set(borders.filter((y) => y > top + 1 && y < top + height));
  return (
    <>
      {named && inSight.map((row, at) => label(row.name, yOf(frame, first + at + 0.5)))}
      {groups.map(({ name, y }) => label(name, y))}
      {marks}
      <path
        class="rule"
        d={[...drawn]
          .map((y) => `M${named ? 6 : left - 2 * mark - 3} ${y}H${left + width}`)
          .join("")}
      />
      <rect class="rule" x={left - 0.5} y={top - 0.5} width={width + 1} height={height + 1} />
    </>
  );
}

/** Says why a matrix has no cells. */
export function Vacancy({ frame, columns }: { frame: Frame; columns: number }): JSX.Element {
  return (
    <text class="tick" x={frame.left + frame.width / 2} y={frame.top - frame.strip + 2}>
      {columns === 0 ? "No set was selected." : "No selected set has an atom."}
    </text>
  );
}

/** Round numbers, with room for their digits between them. */
function ticks(frame: Frame, columns: number): number[] {
  const [from, to] = frame.span;
  const room = (count(Math.ceil(to)).length * 7 + 30) * frame.type;
  const least = Math.max(1, ((to - from) * room) / frame.width);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10);
  const found = [];
  let at = Math.max(0, Math.ceil((from - 0.5) / step) * step);
  for (; at + 0.5 <= Math.min(to, columns); at += step) found.push(at);
  return found;
}

interface ColumnProps {
  frame: Frame;
  columns: number;
  /** The columns that the policy plays. */
  played: readonly number[];
  removals: MatrixRemovals | undefined;
}

export function ColumnMargin({ frame, columns, played, removals }: ColumnProps): JSX.Element {
  const { left, top, width, height, strip, type } = frame;
  const fontSize = 11 * type;
  const stripTop = (place: number): number => top - 2 - (2 - place) * strip;
  const bar = (place: number, from: number, to: number, least: number): string => {
    const across = stretch(frame, from, Math.min(to, columns), least);
    if (!across) return "";
    const x = Math.round(across[0]);
    return box(x, stripTop(place) + 2, Math.round(across[0] + across[1]) - x, strip - 4);
  };
  const levels = new Map<number, string>();
  for (let bin = 0; removals && bin < removals.cells.length; bin++) {
    const [level, from] = [levelAt(removals.cells, bin), removals.from + bin * removals.stride];
    if (level > 0)
      levels.set(level, (levels.get(level) ?? "") + bar(1, from, from + removals.stride, 1));
  }
  const [from, to] = frame.span;
  const sides = [];
  if (width / (to - from) >= RULED_WIDTH) {
    for (let at = Math.floor(from) + 1; at < Math.min(to, columns); at++)
      sides.push(xOf(frame, at));
  }
  const heading = (text: string, y: number): JSX.Element => (
    <text class="heading" x={left - 6} y={y} style={sized(fontSize)}>
      {text}
    </text>
  );
  const scaleLine = stripTop(0) - 6 * type;
  return (
    <>
      {heading("iteration", scaleLine)}
      {heading("played", stripTop(1) - 3 * type)}
      {heading("removed", stripTop(2) - 3 * type)}
      {ticks(frame, columns).map((at) => {
        const [x, half] = [xOf(frame, at + 0.5), count(at).length * 0.3 * fontSize];
        const inside = Math.max(left + half, Math.min(x, left + width + 6 - half));
        return (
          <>
            <text class="tick" x={inside} y={scaleLine} style={sized(fontSize)}>
              {count(at)}
            </text>
            <path class="rule" d={`M${x} ${stripTop(0) - 3}v4`} />
          </>
        );
      })}
      <path class="played" d={[...new Set(played.map((at) => bar(0, at, at + 1, 2)))].join("")} />
      {[...levels].map(([level, path]) => (
        <path class="removed" d={path} opacity={opacityOf(level)} />
      ))}
      <path
        class="sides"
        d={sides.map((x) => `M${x} ${stripTop(0) + 2}V${top + height}`).join("")}
      />
    </>
  );
}

/** The iteration on screen, a veil over those after it, and the selection. */
export function Cursors(props: {
  frame: Frame;
  columns: number;
  at: number;
  selected: number | null;
}): JSX.Element {
  const { frame, columns, at, selected } = props;
  const top = frame.top - 2 * frame.strip - 2;
  const over = (look: string, from: number, to: number, least?: number): JSX.Element | null => {
    const across = stretch(frame, from, Math.min(to, columns), least);
    return (
      across && (
        <path class={look} d={box(across[0], top, across[1], frame.top + frame.height - top)} />
      )
    );
  };
  return (
    <>
      {over("veil", at + 1, columns)}
      {over("now", at, at + 1)}
      {selected !== null && over("chosen", selected, selected + 1, 5)}
    </>
  );
}
