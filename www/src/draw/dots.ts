// The layout of an inclusion order whose sets are too many to name: a row of dots for each size.

import type { Box, Size } from "./geometry";

export interface DotLayout {
  /** In the order of the sizes. */
  boxes: Box[];
  /** From the smallest size, at the bottom. Each box is as wide as the whole. */
  rows: { size: number; box: Box }[];
}

/** From one dot's middle to the next. */
const PITCH = { least: 11, most: 34 };
const TALLEST_ROW = 70;
/** Of the pitch. */
const DIAMETER = 0.82;

/** Dots stand from left to right in the order given, as far as their row lets them. */
export function layoutDots(sizes: readonly number[], room: Size): DotLayout {
  const rows = [...new Set(sizes)]
    .sort((a, b) => a - b)
    .map((size) => ({ size, places: sizes.flatMap((own, place) => (own === size ? place : [])) }));
  // A long row breaks into lines. That is harmless, since sets of one size include no other.
  const linesAt = (pitch: number, count: number): number => Math.ceil((count * pitch) / room.width);
  const lines = (pitch: number): number =>
    rows.reduce((sum, { places }) => sum + linesAt(pitch, places.length), 0);
  let pitch = PITCH.most;
  while (pitch > PITCH.least && lines(pitch) * pitch > room.height) pitch -= 1;
  const spare = Math.max(0, room.height - lines(pitch) * pitch) / rows.length;
  const padding = Math.min(spare, TALLEST_ROW - pitch);
  const width = Math.min(room.width, sizes.length * 3 * pitch);

  const layout: DotLayout = { boxes: [], rows: [] };
  let bottom = 0;
  for (const { size, places } of rows) {
    const count = linesAt(pitch, places.length);
    const height = count * pitch + padding;
    for (let line = 0; line < count; line++) {
      const own = places.filter((_, at) => at % count === line);
      const wanted = own.map((place) => ((place + 0.5) / sizes.length) * width);
      const y = bottom - padding / 2 - (line + 0.5) * pitch;
      const side = pitch * DIAMETER;
      keepApart(wanted, pitch, width).forEach((x, at) => {
        layout.boxes[own[at] ?? 0] = { x, y, width: side, height: side };
      });
    }
    layout.rows.push({ size, box: { x: width / 2, y: bottom - height / 2, width, height } });
    bottom -= height;
  }
  return layout;
}

/** Moves rising positions until they are a pitch apart, and within the width if that can be. */
function keepApart(wanted: readonly number[], pitch: number, width: number): number[] {
  let left = -pitch / 2;
  const pushed = wanted.map((x) => (left = Math.max(x, left + pitch)));
  let right = width + pitch / 2;
  return pushed
    .toReversed()
    .map((x) => (right = Math.min(x, right - pitch)))
    .toReversed();
}
