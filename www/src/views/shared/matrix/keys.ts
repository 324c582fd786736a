// The keys of a matrix. They are those of every picture, where its nodes are the columns.

import type { Frame } from "./frame";

export const ZOOM_STEP = 2;

export interface Controls {
  frame: Frame;
  /** The selected column, and the one at which the selection begins. */
  selected: number | null;
  home: number;
  select: (column: number | null) => void;
  zoom: (factor: number) => void;
  fit: () => void;
  scrollTo: (row: number) => void;
}

export function handleKey(event: KeyboardEvent, controls: Controls): void {
  const { frame, selected, home, select, zoom, fit, scrollTo } = controls;
  const stride = event.shiftKey ? Math.ceil((frame.span[1] - frame.span[0]) / 10) : 1;
  const move = (way: number): void => select(selected === null ? home : selected + way * stride);
  const scroll = (way: number): void =>
    scrollTo(frame.row + (way * frame.height) / frame.rowHeight / 3);
  const commands: Record<string, () => void> = {
    ArrowLeft: () => move(-1),
    ArrowRight: () => move(1),
    ArrowUp: () => scroll(-1),
    ArrowDown: () => scroll(1),
    Enter: () => move(0),
    ...(selected !== null && { Escape: () => select(null) }),
    "+": () => zoom(ZOOM_STEP),
    "=": () => zoom(ZOOM_STEP),
    "-": () => zoom(1 / ZOOM_STEP),
    "0": fit,
  };
  const command = commands[event.key];
  if (!command || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  command();
}
