// The layout of an inclusion order: one band for each size of set, with the smallest at the bottom.

import { type Box, type Size, enclose, scaleToFit } from "./geometry";

export interface BandItem extends Size {
  band: number;
}

export interface BandLayout {
  /** In the order of the items. */
  boxes: Box[];
  bands: { band: number; box: Box }[];
}

type Link = readonly [number, number];

const GAP = { x: 22, row: 28, band: 40 };
const SWEEPS = 6;
const MOST_SPREAD = 60;

/**
 * `links` join places in `items`. With `wraps`, a wide band breaks into rows so that the whole suits
 * the shape of `room`. That is harmless, since sets of one size are never included in each other.
 */
export function layoutBands(
  items: readonly BandItem[],
  links: readonly Link[],
  room: Size,
  wraps: boolean,
): BandLayout {
  const bands = untangle(items, links);
  const widest = Math.max(0, ...bands.map((band) => rowWidth(band.map(({ item }) => item))));
  const scale = (layout: BandLayout): number =>
    Math.min(1, scaleToFit(enclose(layout.boxes, 24), room));
  let best = place(bands, widest, items.length);
  if (!wraps) {
    const roomy = (enclose(best.boxes).height * room.width) / room.height;
    return place(bands, Math.max(widest, roomy), items.length);
  }
  for (let width = widest * 0.93; width > 200; width *= 0.93) {
    const layout = place(bands, width, items.length);
    if (scale(layout) > scale(best) * 1.02) best = layout;
  }
  return best;
}

interface Entry {
  index: number;
  item: BandItem;
  /** From -1 at the left of its band to 1 at the right. */
  across: number;
  neighbours: Entry[];
}

/** Orders each band by the mean place of each item's neighbours, sweeping up and down. */
function untangle(items: readonly BandItem[], links: readonly Link[]): Entry[][] {
  const entries = items.map((item, index): Entry => ({ index, item, across: 0, neighbours: [] }));
  for (const [first, second] of links) {
    const [low, high] = [entries[first], entries[second]];
    if (!low || !high) continue;
    low.neighbours.push(high);
    high.neighbours.push(low);
  }
  const sizes = [...new Set(items.map((item) => item.band))].sort((a, b) => a - b);
  const bands = sizes.map((size) => entries.filter(({ item }) => item.band === size));
  const spread = (band: Entry[]): void =>
    band.forEach((entry, at) => (entry.across = (2 * at + 1) / band.length - 1));
  bands.forEach(spread);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const band of sweep % 2 === 0 ? bands : bands.toReversed()) {
      for (const entry of band.filter(({ neighbours }) => neighbours.length > 0)) {
        const sum = entry.neighbours.reduce((total, { across }) => total + across, 0);
        entry.across = sum / entry.neighbours.length;
      }
      spread(band.sort((a, b) => a.across - b.across));
    }
  }
  return bands;
}

function rowWidth(row: readonly Size[]): number {
  return row.reduce((sum, { width }) => sum + width + GAP.x, -GAP.x);
}

function breakIntoRows(band: readonly Entry[], width: number): Entry[][] {
  const rows: Entry[][] = [];
  for (const entry of band) {
    const row = rows.at(-1);
    if (row && rowWidth([...row, entry].map(({ item }) => item)) <= width + 1) row.push(entry);
    else rows.push([entry]);
  }
  return rows;
}

function place(bands: readonly Entry[][], width: number, count: number): BandLayout {
  const layout: BandLayout = { boxes: new Array<Box>(count), bands: [] };
  let bottom = 0;
  for (const band of bands) {
    const boxes: Box[] = [];
    for (const row of breakIntoRows(band, width)) {
      const sizes = row.map(({ item }) => item);
      const height = Math.max(...sizes.map((size) => size.height));
      const spread = Math.min(MOST_SPREAD, Math.max(0, width - rowWidth(sizes)) / (row.length + 1));
      let left = -(rowWidth(sizes) + spread * (row.length - 1)) / 2;
      for (const { index, item } of row) {
        const [x, y] = [left + item.width / 2, bottom - height / 2];
        boxes.push((layout.boxes[index] = { x, y, width: item.width, height: item.height }));
        left += item.width + GAP.x + spread;
      }
      bottom -= height + GAP.row;
    }
    bottom -= GAP.band - GAP.row;
    layout.bands.push({ band: band[0]?.item.band ?? 0, box: enclose(boxes) });
  }
  return layout;
}
