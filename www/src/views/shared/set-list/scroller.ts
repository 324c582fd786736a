// Which rows of a long list of equal rows are in sight. Its cost does not depend on their number,
// which changes with every iteration and can be in the millions.

import type { RefObject } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";

import { useSize } from "../../../draw/size";
import { display } from "../../../state";
import { rem } from "../../../ui/dom";

/** Browsers cut off elements not much taller than this, so a longer list scrolls faster. */
const TALLEST = 8_000_000;

export interface Scroller {
  box: RefObject<HTMLDivElement | null>;
  onScroll: () => void;
  /** Of the element that holds the rows. */
  height: number;
  first: number;
  visible: number;
  topOf: (row: number) => number;
  reveal: (row: number) => void;
}

export function useScroller(rows: number, rowRems: number): Scroller {
  const box = useRef<HTMLDivElement>(null);
  const view = useSize(box)?.height ?? 0;
  const [scrolled, setScrolled] = useState(0);
  const rowHeight = useMemo(() => rowRems * rem(), [rowRems, display.projector.value, view]);
  const height = Math.min(rows * rowHeight, TALLEST);
  const pace = height < TALLEST ? 1 : (rows * rowHeight - view) / (height - view);
  const top = Math.max(0, Math.min(scrolled, height - view));
  const offset = top * pace;
  return {
    box,
    onScroll: () => setScrolled(box.current?.scrollTop ?? 0),
    height,
    first: Math.floor(offset / rowHeight),
    visible: Math.ceil(view / rowHeight) + 1,
    topOf: (row) => row * rowHeight - offset + top,
    reveal(row) {
      const wanted = Math.min(row * rowHeight, Math.max(offset, (row + 1) * rowHeight - view));
      box.current?.scrollTo({ top: wanted / pace });
    },
  };
}
