// Dragging a node of a picture, which the camera then does not take for a pan.

import type { Point } from "./geometry";

/** A press that moves less than this is a click. */
const SLACK = 4;

/** Reports each movement in the picture's own units, until the pointer is released. */
export function drag(press: PointerEvent, content: SVGGElement, onMove: (by: Point) => void): void {
  if (press.button !== 0) return;
  const listening = new AbortController();
  let last = press;
  const follow = (event: PointerEvent): void => {
    const [x, y] = [event.clientX - last.clientX, event.clientY - last.clientY];
    if (event.pointerId !== press.pointerId) return;
    if (last === press && Math.hypot(x, y) < SLACK) return;
    const scale = content.getScreenCTM()?.a ?? 1;
    last = event;
    onMove({ x: x / scale, y: y / scale });
  };
  const how = { signal: listening.signal };
  addEventListener("pointermove", follow, how);
  addEventListener("pointerup", () => listening.abort(), how);
  addEventListener("pointercancel", () => listening.abort(), how);
}
