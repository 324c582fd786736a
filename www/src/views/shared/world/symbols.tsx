// Badges, tokens and lamps as shapes.

import type { JSX } from "preact";

import { Pill } from "../../../draw/shapes";
import type { WorldPlan } from "../../../engine";
import { type Chip, type Glyph, groupBy, isGoal } from "./parts";

/** The corners of each symbol, and the angle of the first. With none it is a disc. */
const OUTLINES = [
  [0, 0],
  [3, -90],
  [4, 45],
  [4, 0],
  [3, 90],
] as const;
const COLOURS = 4;

function disc(x: number, y: number, radius: number): string {
  const arc = `a${radius} ${radius} 0 1 0`;
  return `M${(x - radius).toFixed(1)} ${y.toFixed(1)}${arc} ${2 * radius} 0${arc} ${-2 * radius} 0`;
}

function outline({ x, y, size }: Glyph, style: number): string {
  const [corners, first] = OUTLINES[style % OUTLINES.length] ?? OUTLINES[0];
  if (corners === 0) return disc(x, y, size);
  const points = Array.from({ length: corners }, (_, at) => {
    const [angle, reach] = [((first + (at * 360) / corners) * Math.PI) / 180, size * 1.2];
    return `${(x + reach * Math.cos(angle)).toFixed(1)} ${(y + reach * Math.sin(angle)).toFixed(1)}`;
  });
  return `M${points.join("L")}Z`;
}

function pathOf(glyph: Glyph, style: number): string {
  const { x, y, size, tone } = glyph;
  const reach = size * 1.2;
  const isDenied = tone === "barred" || tone === "shunned" || tone === "lost";
  const slash = isDenied ? `M${x - reach} ${y + reach}l${2 * reach} ${-2 * reach}` : "";
  return outline(glyph, style) + (isGoal(glyph) ? disc(x, y, size * 1.55) : "") + slash;
}

export function Glyphs({ plan, glyphs }: { plan: WorldPlan; glyphs: Glyph[] }): JSX.Element {
  const badges = plan.predicates.flatMap(({ role }, at) => (role === "badge" ? [at] : []));
  const groups = groupBy(glyphs, ({ predicate, tone }) => `${predicate} ${tone}`);
  const paths = [...groups].map(([key, group]) => {
    const style = Math.max(0, badges.indexOf(group[0]?.predicate ?? 0));
    const look = `glyph series-${(style + 1) % COLOURS} tone-${group[0]?.tone}`;
    const path = group.map((glyph) => pathOf(glyph, style)).join("");
    return <path key={key} class={look} d={path} data-count={group.length} />;
  });
  return <>{paths}</>;
}

export function Chips({ chips }: { chips: Chip[] }): JSX.Element {
  const groups = [...groupBy(chips, ({ key }) => key)];
  // In the order of their keys, since an element that changes its place in the page does not glide.
  const drawn = groups
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .flatMap(([key, alike]) =>
      alike.map(({ box, text, look, tone }, at) => (
        <g key={`${key} ${at}`} class="chip" transform={`translate(${box.x} ${box.y})`}>
          <Pill box={{ ...box, x: 0, y: 0 }} lines={[text]} look={`${look} tone-${tone}`} />
        </g>
      )),
    );
  return <>{drawn}</>;
}
