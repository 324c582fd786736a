import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import type { Size } from "./geometry";

/**
 * Reports an element's size in pixels once it is laid out, and whenever it changes. The report comes
 * after the frame, which would otherwise render and lay out twice.
 */
export function useResize(element: RefObject<Element | null>, onSize: (size: Size) => void): void {
  const latest = useRef(onSize);
  latest.current = onSize;
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const observer = new ResizeObserver(() => {
      const { width, height } = target.getBoundingClientRect();
      clearTimeout(timer);
      timer = setTimeout(() => latest.current({ width, height }));
    });
    observer.observe(target);
    return () => {
      observer.disconnect();
      clearTimeout(timer);
    };
  }, [element]);
}

/** The same as state. It is undefined until the browser has laid the element out. */
export function useSize(element: RefObject<Element | null>): Size | undefined {
  const [size, setSize] = useState<Size>();
  useResize(element, setSize);
  return size;
}
