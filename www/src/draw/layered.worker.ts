// Layered layouts are made in a worker, so that the page never waits for one.

import { expose } from "comlink";

import { layoutLargest } from "./layers";

export type LayoutWorker = typeof layoutLargest;

expose(layoutLargest);
