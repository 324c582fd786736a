// Keeps arrowheads out from under the labels that reach past a node.

import { type Box, type Curve, holds, type Point } from "./geometry";

/** The length of an arrowhead. */
const HEAD = 8;

/** Points along the last two pieces of a curve's path, from its end backwards. */
function retrace({ path }: Curve): Point[] {
  const pieces = path.split(/(?=[CQ])/).map((piece) =>
    [...piece.matchAll(/(-?[\d.]+) (-?[\d.]+)/g)].map(([, x, y]) => ({
      x: Number(x),
      y: Number(y),
    })),
  );
  const between = (points: Point[], share: number): Point[] =>
    points.slice(1).map((to, at) => {
      const from = points[at] ?? to;
      return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
    });
  const found: Point[] = [];
  for (let at = pieces.length - 1; at > Math.max(0, pieces.length - 3); at--) {
    for (let step = 100; step > 0; step--) {
      let points = [...(pieces[at - 1]?.slice(-1) ?? []), ...(pieces[at] ?? [])];
      while (points.length > 1) points = between(points, step / 100);
      found.push(...points);
    }
  }
  return found;
}

/** The same line, with its head drawn back along it until none of `covers` lies over that. */
export function headClear(curve: Curve, covers: readonly Box[]): Curve {
  const { end } = curve;
  const near = covers.filter((box) => holds(box, end, 4 * HEAD));
  const isClear = (tip: Point, angle: number): boolean => {
    const middle = {
      x: tip.x - 0.7 * HEAD * Math.cos(angle),
      y: tip.y - 0.7 * HEAD * Math.sin(angle),
    };
    return !near.some((box) => holds(box, tip, 1) || holds(box, middle, HEAD / 2));
  };
  if (isClear(end, curve.angle)) return curve;
  const points = retrace(curve);
  for (const [at, tip] of points.entries()) {
    const base = points.slice(at).find(({ x, y }) => Math.hypot(x - tip.x, y - tip.y) >= HEAD);
    if (!base) break;
    const angle = Math.atan2(tip.y - base.y, tip.x - base.x);
    if (isClear(tip, angle)) return { path: curve.path, end: tip, angle };
  }
  return curve;
}
