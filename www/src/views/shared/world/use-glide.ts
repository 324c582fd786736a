// Lets blocks glide from where they stood in the scene before.

import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import type { Box } from "../../../draw/geometry";
import type { PictureNode } from "../../../draw/shapes";
import { display } from "../../../state";

const TIMING = { duration: 350, easing: "ease-in-out" };

/** `marks` is any element of the picture. A picture reuses its elements, so no transition would do. */
export function useGlide(marks: RefObject<SVGElement | null>, nodes: readonly PictureNode[]): void {
  const before = useRef(new Map<string, Box>());
  useLayoutEffect(() => {
    const blocks = nodes.filter(({ key }) => key.startsWith("block-"));
    const svg = display.reducedMotion.peek() ? null : marks.current?.ownerSVGElement;
    let moved = false;
    for (const { key, box } of blocks) {
      const { x, y } = before.current.get(key) ?? box;
      if (x === box.x && y === box.y) continue;
      const transform = [`translate(${x - box.x}px, ${y - box.y}px)`, "none"];
      svg?.querySelector(`[data-node="${key}"]`)?.animate({ transform }, TIMING);
      moved = true;
    }
    // Badges share their paths, so they wait until the blocks have come.
    for (const glyph of (moved && svg?.querySelectorAll(".glyph")) || []) {
      glyph.animate({ opacity: [0, 0, 0, 1] }, TIMING);
    }
    before.current = new Map(blocks.map(({ key, box }) => [key, box]));
  }, [nodes]);
}
