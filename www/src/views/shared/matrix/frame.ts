// Which part of a matrix is in sight, and where on the screen. Lengths are in pixels.

import type { Size } from "../../../draw/geometry";
import { rem } from "../../../ui/dom";
import type { Rows } from "./rows";

/** Where the columns in sight begin and end. Neither need be whole. */
export type Span = [from: number, to: number];

/** Fewer columns than these do not fill the width until the reader zooms in. */
const LEAST_EXTENT = 12;
/** At the normal size of type. */
const ROW = { named: 9, roomy: 14, tallest: 44 };
const STRIP = 13;
const MARK = 11;
const LONGEST_NAME = 34;

export interface Frame {
  /** The size of type, as a multiple of the normal one. */
  type: number;
  /** The rectangle of the cells. */
  left: number;
  top: number;
  width: number;
  height: number;
  strip: number;
  mark: number;
  span: Span;
  rowHeight: number;
  /** The row at the top, which need not be whole, and the greatest that it can be. */
  row: number;
  lastRow: number;
  /** Whether all rows fit with their names, and whether rows have names. */
  fits: boolean;
  named: boolean;
  fontSize: number;
  /** The most characters of a name. */
  letters: number;
}

/** The nearest span that lies within the columns, and has at least one. */
export function clampSpan(span: Span | null, columns: number): Span {
  const extent = Math.max(columns, LEAST_EXTENT);
  if (!span) return [0, extent];
  const length = Math.min(extent, Math.max(1, span[1] - span[0]));
  const from = Math.max(0, Math.min(span[0], extent - length));
  const tidy = (column: number): number => Math.round(column * 1e4) / 1e4;
  return [tidy(from), tidy(from + length)];
}

/** The column `about` stays where it is. */
export function zoomSpan([from, to]: Span, factor: number, about: number): Span {
  const shrink = Math.max(1 / factor, 1 / (to - from));
  return [about + (from - about) * shrink, about + (to - about) * shrink];
}

/** The point of a column about which to zoom, so that the column alone is left in the end. */
export function pivotIn([from, to]: Span, column: number): number {
  const share = (column - from) / Math.max(to - from - 1, 1e-9);
  return column + Math.max(0, Math.min(1, share));
}

export function frameOf(
  size: Size,
  rows: Rows,
  { span, row, names }: { span: Span; row: number; names: boolean },
): Frame {
  const [type, count] = [rem() / 16, Math.max(1, rows.all.length)];
  const [strip, mark] = [STRIP * type, MARK * type];
  const top = Math.round(2 * strip + 24 * type);
  const room = Math.max(20, size.height - top - 4);
  const fits = room / count >= ROW.named;
  const named = fits || names;
  const rowHeight = named && !fits ? ROW.roomy * type : Math.min(room / count, ROW.tallest * type);
  const fontSize = named ? Math.min(12 * type, rowHeight - 0.5) : 12 * type;
  const labels = named ? rows.all : rows.groups;
  const longest = labels.reduce((most, { name }) => Math.max(most, name.length), 10);
  const letter = 0.61 * fontSize;
  const letters = Math.min(longest, LONGEST_NAME, Math.floor((0.36 * size.width) / letter));
  const left = Math.round(Math.max(letters * letter, 40 * type) + 2 * mark + 16);
  const [width, height] = [Math.max(20, size.width - left - 8), Math.min(room, count * rowHeight)];
  const lastRow = Math.max(0, count - height / rowHeight);
  const place = { left, top, width, height, strip, mark, span, rowHeight };
  return { ...place, type, row: Math.min(row, lastRow), lastRow, fits, named, fontSize, letters };
}

export function xOf({ left, width, span: [from, to] }: Frame, column: number): number {
  return left + ((column - from) / (to - from)) * width;
}

export function columnAt({ left, width, span: [from, to] }: Frame, x: number): number {
  return from + ((x - left) / width) * (to - from);
}

export function yOf(frame: Frame, row: number): number {
  return frame.top + (row - frame.row) * frame.rowHeight;
}

export function rowAt(frame: Frame, y: number): number {
  return frame.row + (y - frame.top) / frame.rowHeight;
}

/** The left side and the width of what is in sight of these columns, at least `least` wide. */
export function stretch(
  frame: Frame,
  from: number,
  to: number,
  least = 0,
): [number, number] | null {
  const [first, last] = [Math.max(from, frame.span[0]), Math.min(to, frame.span[1])];
  if (first >= last) return null;
  const [x, width] = [xOf(frame, first), xOf(frame, last) - xOf(frame, first)];
  return width >= least ? [x, width] : [x + (width - least) / 2, least];
}

export function box(x: number, y: number, width: number, height: number): string {
  return `M${x.toFixed(2)} ${y.toFixed(2)}h${width.toFixed(2)}v${height.toFixed(2)}h${(-width).toFixed(2)}Z`;
}
