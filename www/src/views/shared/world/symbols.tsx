// Badges, tokens and lamps as shapes.

import type { JSX } from "preact";

import { type Box, pair, type Point } from "../../../draw/geometry";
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
/** The radius of the ring round a badge of the goal, by that of the badge. */
const RING = 1.55;

/** A shape is a path that begins and ends at its centre, so that one serves all its glyphs. */
function disc(radius: number): string {
  const r = Number(radius.toFixed(2));
  return `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0zm${r} 0`;
}

function polygon(corners: number, first: number, reach: number): string {
  const corner = (at: number): Point => {
    const angle = ((first + (at * 360) / corners) * Math.PI) / 180;
    return { x: reach * Math.cos(angle), y: reach * Math.sin(angle) };
  };
  const centre = { x: 0, y: 0 };
  const way = (from: Point, to: Point): string => pair({ x: to.x - from.x, y: to.y - from.y });
  const sides = Array.from({ length: corners - 1 }, (_, at) => way(corner(at), corner(at + 1)));
  return `m${way(centre, corner(0))}l${sides.join(" ")}zm${way(corner(0), centre)}`;
}

function shapeOf({ size, tone }: Glyph, style: number): string {
  const [corners, first] = OUTLINES[style % OUTLINES.length] ?? OUTLINES[0];
  const reach = size * 1.2;
  const isDenied = tone === "barred" || tone === "shunned" || tone === "lost";
  return (
    (corners === 0 ? disc(size) : polygon(corners, first, reach)) +
    (isGoal({ tone }) ? disc(size * RING) : "") +
    (isDenied ? `m${-reach} ${reach}l${2 * reach} ${-2 * reach}` : "")
  );
}

export function glyphBox({ x, y, size, tone }: Glyph): Box {
  const side = 2 * size * (isGoal({ tone }) ? RING : 1);
  return { x, y, width: side, height: side };
}

function pathOf(glyphs: Glyph[], style: number): string {
  const shapes = new Map<number, string>();
  const paths = glyphs.map((glyph) => {
    if (!shapes.has(glyph.size)) shapes.set(glyph.size, shapeOf(glyph, style));
    return `M${pair(glyph)}${shapes.get(glyph.size)}`;
  });
  return paths.join("");
}

export function Glyphs({ plan, glyphs }: { plan: WorldPlan; glyphs: Glyph[] }): JSX.Element {
  const badges = plan.predicates.flatMap(({ role }, at) => (role === "badge" ? [at] : []));
  const groups = groupBy(glyphs, ({ predicate, tone }) => `${predicate} ${tone}`);
  const paths = [...groups].map(([key, group]) => {
    const style = Math.max(0, badges.indexOf(group[0]?.predicate ?? 0));
    const look = `glyph series-${(style + 1) % COLOURS} tone-${group[0]?.tone}`;
    return <path key={key} class={look} d={pathOf(group, style)} data-count={group.length} />;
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
