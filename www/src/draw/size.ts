import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import type { Size } from "./geometry";

/** Reports an element's size in pixels before it is first painted, and whenever it changes. */
export function useResize(element: RefObject<Element | null>, onSize: (size: Size) => void): void {
  const latest = useRef(onSize);
  latest.current = onSize;
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    const observer = new ResizeObserver(() => {
      const { width, height } = target.getBoundingClientRect();
      latest.current({ width, height });
    });
    observer.observe(target);
    return () => observer.disconnect();
  }, [element]);
}

/** The same as state. It is undefined until the browser has laid the element out. */
export function useSize(element: RefObject<Element | null>): Size | undefined {
  const [size, setSize] = useState<Size>();
  useResize(element, setSize);
  return size;
}
