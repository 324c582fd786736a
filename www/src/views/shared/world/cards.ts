// Lamps in rows, and a card for each object that has facts with no other place.

import type { Point } from "../../../draw/geometry";
import { nodeSize } from "../../../draw/shapes";
import { shorten } from "../../../draw/text";
import type { WorldMark } from "../../../engine";
import * as parts from "./parts";

const MOST_CARDS = 60;
const MOST_LINES = 5;
const GAP = 10;

/** Rows that end at `corner`, in the order of the predicates. In a set, no lamp is known to be off. */
export function lampsPanel(
  marks: readonly WorldMark[],
  corner: Point,
  width: number,
  inSet: boolean,
): parts.Panel {
  const panel = parts.emptyPanel();
  const lamps = marks.filter(({ role }) => role === "lamp");
  const order = (mark: WorldMark): number => Number(parts.isGoal(mark)) * 1e6 + mark.predicate;
  let { x, y } = corner;
  for (const mark of lamps.sort((one, other) => order(one) - order(other))) {
    const name = shorten(mark.text);
    const sign = mark.tone === "off" || mark.tone === "lost" ? "○" : "●";
    const isWorded = parts.isGoal(mark) || mark.tone === "barred" || (inSet && mark.tone === "off");
    const text = isWorded ? parts.worded(mark.tone, name) : `${sign} ${name}`;
    const size = { width: parts.chipWidth(text), height: parts.CHIP_HEIGHT + 4 };
    if (x > corner.x && x + size.width > corner.x + width) [x, y] = [corner.x, y + size.height + 6];
    const box = { x: x + size.width / 2, y: y - size.height / 2, ...size };
    const key = `lamp ${parts.isGoal(mark)} ${mark.fact}`;
    panel.chips.push({ key, text, box, tone: mark.tone, look: "lamp" });
    panel.boxes.push(box);
    x += size.width + 6;
  }
  for (const box of panel.boxes) box.y -= y - corner.y;
  return panel;
}

/** Columns from `corner`, of about this height. With null, they fill a frame of the usual shape. */
export function cardsPanel(
  cards: Map<string, WorldMark[]>,
  corner: Point,
  height: number | null,
  lookOf: (marks: WorldMark[]) => string,
): parts.Panel {
  const panel = parts.emptyPanel();
  const names = [...cards.keys()].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const filled = names.filter((name) => cards.get(name)?.length);
  const kept = (names.length > MOST_CARDS ? filled : names).slice(0, MOST_CARDS);
  const made = kept.map((name) => {
    const marks = cards.get(name) ?? [];
    const sorted = marks.toSorted(
      (a, b) => Number(a.tone === "faint") - Number(b.tone === "faint"),
    );
    const lines = sorted.map(({ tone, text }) => parts.worded(tone, shorten(text, 26)));
    const cut = lines.length - MOST_LINES + 1;
    if (cut > 1) lines.splice(-cut, cut, `and ${cut} more`);
    if (lines.length === 0) lines.push("no fact");
    const badge = shorten(name, 26);
    const size = nodeSize(lines, badge);
    return { name, marks, lines, badge, width: size.width, height: size.height + 2 };
  });
  const area = made.reduce((sum, card) => sum + (card.width + 20) * (card.height + 2 * GAP), 0);
  const limit = Math.max(height ?? 0, Math.sqrt(area / (height ? 1 : 1.9)));
  let [x, y, width] = [corner.x, corner.y, 0];
  made.forEach(({ name, marks, lines, badge, ...size }, at) => {
    if (y > corner.y && y + size.height > corner.y + limit) {
      [x, y, width] = [x + width + 2 * GAP, corner.y, 0];
    }
    const box = { x: x + size.width / 2, y: y + GAP + size.height / 2, ...size };
    const current = marks.some(({ tone }) => tone === "gained" || tone === "lost");
    const [look, description] = [
      `card ${marks.length > 0 ? lookOf(marks) : "unasked"}`,
      parts.describe(name, marks),
    ];
    panel.nodes.push({ key: `card-${at}`, box, lines, badge, look, description, current });
    panel.boxes.push({ ...box, height: box.height + 2 * GAP });
    [y, width] = [y + size.height + 2 * GAP, Math.max(width, size.width)];
  });
  return panel;
}
