// Layouts, as the page asks the worker for them.

import { type Remote, wrap } from "comlink";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";

import { scales } from "./camera";
import type { Size } from "./geometry";
import type { Layouts } from "./layout.worker";
import type { Graph, Layout } from "./rows";

export type { Graph, Layout };

let remote: { layouts: Remote<Layouts>; broken: Promise<never> } | undefined;

type Fitted = Awaited<ReturnType<Layouts["graph"]>>;

export async function inWorker<T>(ask: (layouts: Remote<Layouts>) => Promise<T>): Promise<T> {
  if (!remote) {
    const worker = new Worker(new URL("./layout.worker.ts", import.meta.url), { type: "module" });
    const broken = new Promise<never>((_, reject) => {
      worker.addEventListener("error", () => reject(new Error("The layout worker did not start.")));
    });
    remote = { layouts: wrap<Layouts>(worker), broken };
  }
  try {
    return await Promise.race([ask(remote.layouts), remote.broken]);
  } catch (error) {
    // A worker does not fetch again what it once failed to fetch.
    remote = undefined;
    throw error;
  }
}

export interface Laid<T> {
  content: T;
  layout: Layout;
  shape: string;
}

/**
 * Lays out the largest of `choices` that can be read in the room; their graphs rise in size. The
 * layout is made again only when their shapes change, and until then the last one stays.
 */
export function useLayout<T extends { graph: Graph }>(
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
    void inWorker((layouts) => layouts.graph(graphs, room, scales()))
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
