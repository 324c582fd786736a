// Takes the overlaps out of a layout.

import type { Box } from "./geometry";

const MOST_ROUNDS = 200;

/** Pushes each two boxes that overlap apart, along the axis on which that takes least. */
export function separate(given: readonly Box[]): Box[] {
  const boxes = given.map((box) => ({ ...box }));
  for (let round = 0, moved = true; moved && round < MOST_ROUNDS; round++) {
    moved = false;
    for (const [at, one] of boxes.entries()) {
      for (const other of boxes.slice(0, at)) {
        const x = (one.width + other.width) / 2 - Math.abs(one.x - other.x);
        const y = (one.height + other.height) / 2 - Math.abs(one.y - other.y);
        if (x <= 0 || y <= 0) continue;
        const axis = x < y ? "x" : "y";
        const push = (Math.min(x, y) / 2 + 0.5) * (one[axis] < other[axis] ? -1 : 1);
        one[axis] += push;
        other[axis] -= push;
        moved = true;
      }
    }
  }
  return boxes;
}
