// Layered layouts for components.

import { type Remote, wrap } from "comlink";
import { useEffect, useRef, useState } from "preact/hooks";

import type { Size } from "./geometry";
import type { LayeredGraph, LayeredLayout, LayoutWorker } from "./layered.worker";

export type { LayeredGraph, LayeredLayout };

let remote: { layout: Remote<LayoutWorker>; broken: Promise<never> } | undefined;

function layoutInWorker(graph: LayeredGraph, room: Size): Promise<LayeredLayout> {
  if (!remote) {
    const worker = new Worker(new URL("./layered.worker.ts", import.meta.url), { type: "module" });
    const broken = new Promise<never>((_, reject) => {
      worker.addEventListener("error", () => {
        remote = undefined;
        reject(new Error("The layout worker did not start."));
      });
    });
    remote = { layout: wrap<LayoutWorker>(worker), broken };
  }
  return Promise.race([remote.layout(graph, room), remote.broken]);
}

/**
 * The layout of `content.graph`, together with the content that it was made for. It is made again
 * only when the graph's shape changes, and until then the last one stays.
 */
export function useLayered<T extends { graph: LayeredGraph }>(
  content: T | undefined,
  room: Size,
): { content: T; layout: LayeredLayout; shape: string } | "failed" | undefined {
  const shape = content && JSON.stringify([content.graph, room]);
  const [made, setMade] = useState<{ shape: string; layout: LayeredLayout | undefined }>();
  const [busy, setBusy] = useState(false);
  const shown = useRef<{ content: T; layout: LayeredLayout; shape: string } | undefined>(undefined);

  useEffect(() => {
    if (!content || !shape || busy || made?.shape === shape) return;
    setBusy(true);
    void layoutInWorker(content.graph, room)
      .catch(() => undefined)
      .then((layout) => {
        if (layout) shown.current = { content, layout, shape };
        setMade({ shape, layout });
        setBusy(false);
      });
  }, [shape, busy, made]);

  if (content && made && made.shape === shape) {
    if (!made.layout) return "failed";
    shown.current = { content, layout: made.layout, shape };
  }
  return shown.current;
}
