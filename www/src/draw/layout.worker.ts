// Layouts are made in a worker, so that the page never waits for one. Each kind is fetched when it
// is first asked for: the first screen has a map, which needs little of MSAGL.

import { expose } from "comlink";

import type { layoutLargest } from "./layers";
import type { layoutMap } from "./map";

const layouts = {
  graph: async (...given: Parameters<typeof layoutLargest>) =>
    (await import("./layers")).layoutLargest(...given),
  map: async (...given: Parameters<typeof layoutMap>) =>
    (await import("./map")).layoutMap(...given),
};

export type Layouts = typeof layouts;

expose(layouts);
