// The places of a map or a grid, with their tokens and badges.

import { type Box, enclose, type Point } from "../../../draw/geometry";
import { separate } from "../../../draw/separate";
import { shorten, textSize } from "../../../draw/text";
import type { WorldMark, WorldTone } from "../../../engine";
import * as parts from "./parts";
import type { Placement } from "./placement";

/** With more places than these, they are dots. */
const MOST_NAMED = { map: 130, grid: 450 };
/** A map is squeezed towards this size, as far as the least step allows. */
const ROOM = { width: 900, height: 500 };
const LEAST_STEP = { x: 76, y: 52 };
const LONGEST_NAME = 22;
const LONGEST_LIST = 12;
const MOST_ROWS = 4;
const ROW = parts.CHIP_HEIGHT + 1;

export interface Ground {
  boxes: Box[];
  /** Around all places, as they were before any was dragged. */
  bounds: Box;
  dotted: boolean;
  /** How many rows of tokens a place has room for. */
  rows: number;
  /** The length of a usual road. */
  step: number;
  /** How far to the right of `to` a road from `from` aims, if it runs round the side of the map. */
  wrap: (from: number, to: number) => number;
}

interface Row {
  key: string;
  text: string;
  tone: WorldTone;
  predicate: number;
}

const ORDER: WorldTone[] = ["gained", "solid", "goal", "shunned", "barred", "faint", "lost"];

/** Things of one predicate share a row. */
function rowsOf(marks: readonly WorldMark[]): Row[] {
  const tokens = marks.filter(({ role }) => role === "token");
  if (tokens.length === 0) return [];
  const groups = parts.groupBy(tokens, ({ predicate, tone }) => `${predicate} ${tone}`);
  const rows = [...groups.values()].flatMap(([first, ...others]) => {
    if (!first) return [];
    let [text, left] = [shorten(first.text, LONGEST_NAME), others.length];
    for (const other of others) {
      const word = other.text.slice(other.text.indexOf(" ") + 1);
      if (text.length + word.length >= LONGEST_LIST) break;
      [text, left] = [`${text} ${word}`, left - 1];
    }
    const { tone, predicate } = first;
    const holds = tone === "solid" || tone === "gained";
    text = parts.worded(holds ? "solid" : tone, left > 0 ? `${text} +${left}` : text);
    return [{ key: `${holds || tone} ${first.text}`, text, tone, predicate }];
  });
  return rows.sort((one, other) => ORDER.indexOf(one.tone) - ORDER.indexOf(other.tone));
}

function byPlace(marks: readonly WorldMark[]): Map<number, WorldMark[]> {
  const placed = marks.filter(({ places }) => places.length === 1);
  return parts.groupBy(placed, ({ places }) => places[0] ?? 0);
}

const widthOf = (name: string): number => textSize([shorten(name, LONGEST_NAME)]).width + 14;

/** How far apart places are, along each axis. */
function stepOf(
  { plan, points, isGrid, isRing }: Placement,
  piles: Row[][],
  rows: number,
  dotted: boolean,
): Point {
  const { width, height } = enclose(points.map(({ x, y }) => ({ x, y, width: 1, height: 1 })));
  const [x, y] = [ROOM.width / width, ROOM.height / height];
  if (dotted) return { x: Math.min(x, 1.6 * y), y: Math.min(y, 1.6 * x) };
  const chips = piles.length > 2 ? piles.flat().map(({ text }) => parts.chipWidth(text)) : [];
  const named = plan.places.filter(({ cell }) => !cell || cell.includes(0));
  const widest = Math.max(40, ...chips, ...named.map(({ name }) => widthOf(name)));
  const across = plan.cards.length > 0 ? x * 0.75 : x;
  if (isGrid) return { x: Math.max(widest + 10, Math.min(across, 100)), y: rows * ROW + 22 };
  if (isRing) return { x: Math.max(widest + 10, 90), y: 46 + rows * ROW * 0.7 };
  // Where each place has many roads, all are a step or two apart, and need longer steps.
  const loose = Math.min(1.7, Math.max(1, plan.roads.length / points.length / 4.5));
  return {
    x: loose * Math.max(LEAST_STEP.x, Math.min(across, Math.max(widest + 50, 120))),
    y: loose * Math.max(LEAST_STEP.y, Math.min(y, 66 + rows * ROW)),
  };
}

/** Gives each place of a map room for its tokens, its badges and the heads of arrows. */
function spread(boxes: Box[], piles: Map<number, Row[]>): Box[] {
  const rooms = boxes.map((box, at) => {
    const pile = (piles.get(at) ?? []).slice(0, MOST_ROWS);
    const width = Math.max(box.width + 24, ...pile.map(({ text }) => parts.chipWidth(text) + 4));
    const above = pile.length * ROW;
    return { x: box.x, y: box.y - above / 2, width, height: box.height + above + 24 };
  });
  return separate(rooms).map(({ x, y }, at) => {
    const [box, room] = [boxes[at] as Box, rooms[at] as Box];
    return { ...box, x, y: y + box.y - room.y };
  });
}

/** The sizes come from the initial state, so that no place moves during a play. */
export function layGround(world: Placement): Ground {
  const { plan, points, initial, isGrid } = world;
  const dotted = points.length > MOST_NAMED[isGrid ? "grid" : "map"];
  const tokens = byPlace(initial.marks.filter(({ role }) => role === "token"));
  const piles = new Map([...tokens].map(([at, marks]) => [at, rowsOf(marks)]));
  const filled = [...piles.values()];
  const rows = Math.min(MOST_ROWS, Math.max(2, ...filled.map((pile) => pile.length)));
  const step = stepOf(world, filled, rows, dotted);
  const dot = Math.min(8, step.x / 3, step.y / 3);
  const laid = plan.places.map(({ name, cell }, at) => {
    const x = (points[at]?.x ?? 0) * step.x;
    const y = (points[at]?.y ?? 0) * step.y;
    if (dotted) return { x, y, width: dot, height: dot };
    if (cell) return { x, y, width: step.x - 4, height: step.y - 4 };
    return { x, y, width: Math.max(34, widthOf(name)), height: 26 };
  });
  const boxes = isGrid || dotted ? laid : spread(laid, piles);
  const inner = enclose(boxes);
  const [above, beside] = isGrid && !dotted ? [0, 20] : [rows * ROW, 100];
  const size = { width: inner.width + beside, height: inner.height + above };
  const bounds = { x: inner.x, y: inner.y - above / 2, ...size };
  const columns = plan.places.reduce((most, { spot }) => Math.max(most, (spot?.[0] ?? 0) + 1), 0);
  const wrap = (from: number, to: number): number => {
    const back = (plan.places[from]?.spot?.[0] ?? 0) - (plan.places[to]?.spot?.[0] ?? 0);
    return Math.abs(back) > 1 ? Math.sign(back) * columns * step.x : 0;
  };
  return { boxes, bounds, dotted, rows, step: Math.max(step.x, step.y), wrap };
}

export function shifted(
  { plan }: Placement,
  ground: Ground,
  shifts: readonly (Point & { place: string })[],
): Ground {
  if (shifts.length === 0) return ground;
  const byName = new Map(shifts.map((shift) => [shift.place, shift]));
  const boxes = ground.boxes.map((box, at) => {
    const shift = plan.places[at]?.cell ? undefined : byName.get(plan.places[at]?.name ?? "");
    return shift ? { ...box, x: box.x + shift.x, y: box.y + shift.y } : box;
  });
  return { ...ground, boxes };
}

/** `lookOf` gives the classes of a place, from its marks. */
export function groundPanel(
  { plan }: Placement,
  ground: Ground,
  marks: readonly WorldMark[],
  lookOf: (place: number, marks: WorldMark[]) => string,
): parts.Panel {
  const [panel, placed] = [parts.emptyPanel(), byPlace(marks)];
  const tokens = plan.predicates.flatMap(({ role }, at) => (role === "token" ? [at] : []));
  ground.boxes.forEach((box, at) => {
    if (ground.dotted && !placed.has(at)) return;
    const { name = "", cell = null } = plan.places[at] ?? {};
    const here = placed.get(at) ?? [];
    const isCell = cell !== null && !ground.dotted;
    const badge = (index: number, count: number): Point => ({
      x: box.x + (index - (count - 1) / 2) * (ground.dotted ? box.width : 17),
      y: ground.dotted ? box.y : box.y + box.height / 2 + (isCell ? -9 : 4),
    });
    panel.glyphs.push(...parts.glyphRow(here, badge, ground.dotted ? box.width * 0.7 : 5.5));
    const rows = rowsOf(here);
    if (ground.dotted && rows.length === 0) return;
    const isHeading = cell?.includes(0) ?? false;
    panel.nodes.push({
      key: `place-${at}`,
      box,
      lines: ground.dotted || (isCell && !isHeading) ? [] : [shorten(name, LONGEST_NAME)],
      look: `place ${isHeading ? "heading" : ""} ${lookOf(at, here)}`,
      description: parts.describe(name, here),
      movable: cell === null,
    });
    const last = rows[ground.rows - 1];
    if (last && rows.length > ground.rows) last.text += " …";
    rows.slice(0, ground.rows).forEach(({ key, text, tone, predicate }, row) => {
      const top = box.y - box.height / 2;
      const y = isCell ? top + (row + 0.6 - (isHeading ? 0.4 : 0)) * ROW : top - (row + 0.35) * ROW;
      const size = { width: parts.chipWidth(text), height: parts.CHIP_HEIGHT };
      const look = `token series-${tokens.indexOf(predicate) % 4}`;
      panel.chips.push({ key, text, tone, look, box: { x: box.x, y, ...size } });
    });
  });
  if (ground.boxes.length > 0) panel.boxes.push(ground.bounds);
  return panel;
}
