// Blocks in towers, side by side on the ground.

import type { Point } from "../../../draw/geometry";
import { shorten, textSize } from "../../../draw/text";
import type { WorldMark, WorldPlan } from "../../../engine";
import * as parts from "./parts";

const HEIGHT = 28;
/** How far above the ground a block is that stands on nothing. */
const LIFT = 24;
const MOST_BLOCKS = 300;

export interface Towers {
  panel: parts.Panel;
  /** The facts that no tower can show, such as a second block on one. */
  misfits: WorldMark[];
}

/** `corner` is the left end of the ground. With `all`, blocks without marks are there too. */
export function towersPanel(
  plan: WorldPlan,
  marks: readonly WorldMark[],
  { corner, caption, all }: { corner: Point; caption: string; all: boolean },
  lookOf: (marks: WorldMark[]) => string,
): Towers {
  const [panel, misfits] = [parts.emptyPanel(), new Array<WorldMark>()];
  const [above, below] = [new Map<number, number>(), new Map<number, number>()];
  const [grounded, about] = [new Set<number>(), new Map<number, WorldMark[]>()];
  const bottomOf = (block: number): number => {
    const lower = below.get(block);
    return lower === undefined ? block : bottomOf(lower);
  };
  for (const mark of marks) {
    const [upper, lower] = mark.blocks;
    if (upper === undefined) continue;
    for (const block of mark.blocks) about.set(block, [...(about.get(block) ?? []), mark]);
    if (mark.role === "badge" || mark.tone === "lost") continue;
    if (mark.tone === "barred" || mark.tone === "shunned") misfits.push(mark);
    else if (lower === undefined) grounded.add(upper);
    else if (above.has(lower) || below.has(upper) || bottomOf(lower) === upper) misfits.push(mark);
    else {
      above.set(lower, upper);
      below.set(upper, lower);
    }
  }

  const hasFloor = plan.floor !== null || plan.predicates.some(({ role }) => role === "floor");
  const names = plan.blocks.map((name) => shorten(name, 16));
  const width = Math.max(46, textSize(names).width + 16);
  let [x, top] = [corner.x, corner.y];
  names.forEach((_, bottom) => {
    if (below.has(bottom) || !(all || about.has(bottom))) return;
    if (panel.nodes.length >= MOST_BLOCKS) return;
    let [y, badges] = [corner.y - (hasFloor && !grounded.has(bottom) ? LIFT : 0), 0];
    for (let block = bottom as number | undefined; block !== undefined; block = above.get(block)) {
      const box = { x: x + width / 2, y: y - HEIGHT / 2 - 1, width, height: HEIGHT - 2 };
      const here = about.get(block) ?? [];
      const own = here.filter(({ blocks }) => blocks[0] === block);
      const row = parts.glyphRow(own, (at) => ({ x: x + width + 11 + at * 15, y: box.y }), 5.5);
      panel.glyphs.push(...row);
      panel.nodes.push({
        key: `block-${caption}-${block}`.replaceAll(" ", "-"),
        box,
        lines: [names[block] ?? ""],
        look: `block ${lookOf(here)}`,
        description: parts.describe(plan.blocks[block] ?? "", own),
        current: own.some(({ tone, role }) => tone === "gained" && role !== "badge"),
      });
      [y, badges] = [y - HEIGHT, Math.max(badges, row.length)];
    }
    [x, top] = [x + width + 14 + Math.max(1, badges) * 15, Math.min(top, y)];
  });
  if (panel.nodes.length > 0) {
    const [centre, length] = [(corner.x + x - 20) / 2, x - corner.x];
    const height = corner.y + 30 - top;
    panel.boxes.push({ x: centre, y: top + height / 2, width: Math.max(length, 90), height });
    panel.captions.push({ x: centre, y: corner.y + 22, text: caption });
    panel.floors.push(`M${corner.x - 10} ${corner.y + 1}h${length}`);
  }
  return { panel, misfits };
}
