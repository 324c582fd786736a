// Keeps arrowheads out from under the labels that reach past a node.

import { type Box, type Curve, holds, type Point } from "./geometry";

/** The length of an arrowhead. */
const HEAD = 8;

/** The curve, with its head drawn back along it until none of `covers` lies over that. */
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
  const line = document.createElementNS("http://www.w3.org/2000/svg", "path");
  line.setAttribute("d", curve.path);
  for (let along = line.getTotalLength(); along >= HEAD; along -= 2) {
    const [tip, base] = [line.getPointAtLength(along), line.getPointAtLength(along - HEAD)];
    const angle = Math.atan2(tip.y - base.y, tip.x - base.x);
    if (isClear(tip, angle)) return { path: curve.path, end: tip, angle };
  }
  return curve;
}
