import type { JSX } from "preact";

/** Strokes on a grid of 18 by 18. */
const PATHS = {
  play: "M5.5 3.5v11l9-5.5z",
  pause: "M6.25 4v10M11.75 4v10",
  stop: "M4.5 4.5h9v9h-9z",
  step: "M4 4v10l7-5zM14 4v10",
  back: "M14 4v10l-7-5zM4 4v10",
  first: "M13 4.5 8.5 9l4.5 4.5M5 4v10",
  last: "M5 4.5 9.5 9 5 13.5M13 4v10",
  left: "M11 4.5 6.5 9l4.5 4.5",
  right: "M7 4.5 11.5 9 7 13.5",
  up: "M4.5 11 9 6.5l4.5 4.5",
  down: "M5 7.25l4 4 4-4",
  plus: "M9 4v10M4 9h10",
  minus: "M4 9h10",
  close: "m4.5 4.5 9 9m0-9-9 9",
  check: "m3.5 9.5 3.5 3.5 7.5-8",
  circle: "M9 4.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9z",
  undo: "M6.5 3.5 3 7l3.5 3.5M3 7h8a3.75 3.75 0 0 1 0 7.5H8",
  restart: "M3.5 3v3.5H7M3.8 6.5A5.75 5.75 0 1 1 3.3 10",
  fit: "M3 6.5V3h3.5M11.5 3H15v3.5M15 11.5V15h-3.5M6.5 15H3v-3.5",
  search: "M8 3a5 5 0 1 0 0 10A5 5 0 0 0 8 3zm3.7 8.7L15 15",
  download: "M9 2.75v8.5M5.5 8 9 11.5 12.5 8M3.5 15h11",
  folder: "M2.5 4h4.25l1.5 2h7.25v8.25h-13z",
  link: "m7.25 10.75 3.5-3.5M8 5l1.2-1.2a3.5 3.5 0 0 1 5 5L13 10m-3 3-1.2 1.2a3.5 3.5 0 0 1-5-5L5 8",
  book: "M9 5C7.5 3.7 5 3.5 2.5 3.75v10C5 13.5 7.5 13.7 9 15c1.5-1.3 4-1.5 6.5-1.25v-10C13 3.5 10.5 3.7 9 5zm0 0v10",
  panel: "M2.5 3.5h13v11h-13zM7 3.5v11",
  present: "M2.5 3h13v9h-13zM9 12v2M6 16l3-2 3 2",
  pencil: "m3 15 .75-3.5L12 3.25 14.75 6 6.5 14.25zM10.25 5 13 7.75",
  upload: "M9 11.5V3M5.5 6.25 9 2.75l3.5 3.5M3.5 15h11",
  sliders: "M3 5.5h6m4 0h2M3 12.5h2m4 0h6M11 3.5v4M7 10.5v4",
  display:
    "M9 6a3 3 0 1 0 0 6 3 3 0 0 0 0-6zM9 2v1.25M9 14.75V16M2 9h1.25M14.75 9H16M4 4l.9.9m8.2 8.2.9.9M4 14l.9-.9m8.2-8.2L14 4",
  more: "M3.75 8.75v.5h.5v-.5zM8.75 8.75v.5h.5v-.5zM13.75 8.75v.5h.5v-.5z",
  external: "M7.5 4H3.5v10.5H14v-4M10.5 3H15v4.5M15 3 8.5 9.5",
  info: "M9 2.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM9 8.5v3.75M9 5.9v.1",
  warning: "M9 2.75 16 15H2zM9 7.5v3.25M9 12.8v.1",
  error: "M9 2.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM6.75 6.75l4.5 4.5m0-4.5-4.5 4.5",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 18 18" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
