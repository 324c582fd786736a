// Which gestures move a picture, and which are left to scroll the page.

import { select } from "d3-selection";
import type { ZoomBehavior } from "d3-zoom";

/** Whether the page scrolls, or a part of it around the element. */
function scrollsAround(element: Element): boolean {
  const around = element.parentElement;
  if (!around) return false;
  const mayScroll =
    around === document.documentElement || getComputedStyle(around).overflowY === "auto";
  return (mayScroll && around.scrollHeight > around.clientHeight + 1) || scrollsAround(around);
}

/** The node that a press would drag. A finger drags only one that it has selected. */
export function dragged({ target }: Event, isTouch: boolean): Element | null {
  const movable = `[data-movable]${isTouch ? '[aria-selected="true"]' : ""}`;
  return target instanceof Element ? target.closest(movable) : null;
}

/**
 * Where something scrolls, the wheel is for that unless Control is held, and so is one finger that
 * sets out up or down, unless the picture `hasRows` of its own to scroll.
 */
export function listen(
  svg: SVGSVGElement,
  behaviour: ZoomBehavior<SVGSVGElement, unknown>,
  hasRows = (): boolean => false,
): void {
  let start: Touch | undefined;
  let isSwipe: boolean | undefined;
  function onTouch(event: TouchEvent): void {
    const [touch, second] = event.touches;
    if (event.type === "touchstart") [start, isSwipe] = [touch, second ? false : undefined];
    else if (touch && start) {
      const [x, y] = [touch.clientX - start.clientX, touch.clientY - start.clientY];
      isSwipe ??= Math.abs(y) > Math.abs(x) && !hasRows() && scrollsAround(svg);
      if (isSwipe) event.stopImmediatePropagation();
    }
  }
  svg.addEventListener("touchstart", onTouch, { passive: true });
  svg.addEventListener("touchmove", onTouch, { passive: true });
  behaviour.clickDistance(4).filter((event: MouseEvent) => {
    if (event.type === "wheel") return event.ctrlKey || !scrollsAround(svg);
    return !event.button && !dragged(event, event.type === "touchstart");
  });
  select(svg).call(behaviour).on("dblclick.zoom", null);
}
