// Layered layouts for components.

import { type Remote, wrap } from "comlink";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";

import { scales } from "./camera";
import type { Size } from "./geometry";
import type { LayoutWorker } from "./layered.worker";
import type { LayeredGraph, LayeredLayout } from "./layers";

export type { LayeredGraph, LayeredLayout };

let remote: { layout: Remote<LayoutWorker>; broken: Promise<never> } | undefined;

type Fitted = ReturnType<LayoutWorker>;

function layoutInWorker(graphs: LayeredGraph[], room: Size): Promise<Fitted> {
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
  return Promise.race([remote.layout(graphs, room, scales()), remote.broken]);
}

export interface Laid<T> {
  content: T;
  layout: LayeredLayout;
  shape: string;
}

/**
 * Lays out the largest of `choices` that can be read in the room; their graphs rise in size. The
 * layout is made again only when their shapes change, and until then the last one stays.
 */
export function useLayered<T extends { graph: LayeredGraph }>(
  choices: T[] | undefined,
  room: Size,
): Laid<T> | "failed" | undefined {
  const graphs = useMemo(() => choices?.map(({ graph }) => graph), [choices]);
  const shape = useMemo(() => graphs && JSON.stringify([graphs, room]), [graphs, room]);
  const [made, setMade] = useState<{ shape: string; fitted: Fitted }>();
  const [busy, setBusy] = useState(false);
  const shown = useRef<Laid<T> | undefined>(undefined);
  const show = (fitted: Fitted): void => {
    const content = fitted && choices?.[fitted.place];
    if (content && shape) shown.current = { content, layout: fitted.layout, shape };
  };

  useEffect(() => {
    if (!graphs || !shape || busy || made?.shape === shape) return;
    setBusy(true);
    void layoutInWorker(graphs, room)
      .catch(() => undefined)
      .then((fitted) => {
        show(fitted);
        setMade({ shape, fitted });
        setBusy(false);
      });
  }, [shape, busy, made]);

  if (made && made.shape === shape) {
    if (!made.fitted) return "failed";
    show(made.fitted);
  }
  return shown.current;
}
