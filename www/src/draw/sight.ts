// What a picture's camera has in sight, for pictures whose detail depends on it.

import { zoomTransform } from "d3-zoom";
import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

import { type Box, holds } from "./geometry";

const REST_MILLISECONDS = 80;

export interface Sight extends Box {
  scale: number;
}

/** Of the picture inside `frame`, each time its camera has come to rest. */
export function useSight(frame: RefObject<Element | null>): Sight | undefined {
  const [sight, setSight] = useState<Sight>();
  useLayoutEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const look = (svg: Element): void => {
      const [view, width, height] = [zoomTransform(svg), svg.clientWidth, svg.clientHeight];
      const [x, y] = view.invert([width / 2, height / 2]);
      setSight({ x, y, width: width / view.k, height: height / view.k, scale: view.k });
    };
    const observer = new MutationObserver((changes) => {
      const parents = changes.map(({ target }) => target.parentElement);
      const svg = parents.find((parent) => parent?.matches(".picture-canvas > svg"));
      if (!svg) return;
      if (timer === undefined) look(svg);
      clearTimeout(timer);
      timer = setTimeout(() => look(svg), REST_MILLISECONDS);
    });
    if (frame.current)
      observer.observe(frame.current, { subtree: true, attributeFilter: ["transform"] });
    return () => {
      observer.disconnect();
      clearTimeout(timer);
    };
  }, [frame]);
  return sight;
}

export function isInSight(box: Box, sight: Box): boolean {
  return holds(
    { ...box, width: box.width + sight.width, height: box.height + sight.height },
    sight,
    0,
  );
}
