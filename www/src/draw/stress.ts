// Stress layouts, made in a worker. The last one is kept, since several views draw one map.

import { wrap } from "comlink";

import type { Point } from "./geometry";
import type { StressWorker } from "./stress.worker";

let last: { graph: string; points: Promise<Point[]> } | undefined;

export function stressLayout(
  count: number,
  edges: [number, number][],
  start: number,
): Promise<Point[]> {
  const graph = JSON.stringify([count, edges, start]);
  if (last?.graph === graph) return last.points;
  const worker = new Worker(new URL("./stress.worker.ts", import.meta.url), { type: "module" });
  const points = new Promise<Point[]>((resolve, reject) => {
    worker.addEventListener("error", () => {
      last = undefined;
      reject(new Error("The layout worker did not start."));
    });
    wrap<StressWorker>(worker)(count, edges, start).then(resolve, reject);
  }).finally(() => worker.terminate());
  last = { graph, points };
  return points;
}
