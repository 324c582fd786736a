// One worker, from the page's side. When it ends, every call that waits on it ends too.

import { type Remote, wrap } from "comlink";

import { compiledModule } from "./module";
import type { Failure, News, Report } from "./protocol";
import type { Api } from "./worker";

/** The worker was ended, or crashed, before it answered. */
export class RunEnded extends Error {
  constructor(readonly failure?: Failure) {
    super(failure?.message ?? "The run has ended.");
  }
}

/** In MiB, for each worker. A phone's browser ends a tab long before wasm's 4 GiB. */
export function usualMemoryLimit(): number {
  const gibibytes = (navigator as { deviceMemory?: number }).deviceMemory ?? 8;
  return Math.min(matchMedia("(pointer: coarse)").matches ? 512 : 2048, gibibytes * 256);
}

export function outOfMemory(limit: number): string {
  return `The run needs more than the ${limit} MiB of memory that it may use in this tab.`;
}

export class Connection {
  private readonly worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  private readonly api = wrap<Api>(this.worker);
  private readonly waiting = new Set<(error: RunEnded) => void>();
  private readonly loaded: Promise<void>;
  private ended: RunEnded | undefined;

  constructor(
    private readonly onFailure: (failure: Failure) => void,
    onReport: (report: Report) => void = () => {},
    readonly memoryLimit = usualMemoryLimit(),
  ) {
    this.worker.addEventListener("error", (event) => {
      event.preventDefault();
      if (event.message) this.crashed(event.message);
      else this.failToLoad("its script could not be fetched");
    });
    this.worker.addEventListener("message", ({ data }: MessageEvent<News>) => {
      if (this.ended) return;
      if (data.news === "report") onReport(data.report);
      if (data.news === "crash") this.crashed(data.cause);
    });
    this.loaded = compiledModule()
      .then((module) => this.api.load(module, memoryLimit))
      .catch((error: Error) => this.failToLoad(error.message));
  }

  ask<T>(call: (api: Remote<Api>) => Promise<T>): Promise<T> {
    if (this.ended) return Promise.reject(this.ended);
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      this.loaded
        .then(() => call(this.api))
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  end(failure?: Failure): void {
    if (this.ended) return;
    this.ended = new RunEnded(failure);
    this.worker.terminate();
    if (failure) this.onFailure(failure);
    for (const reject of this.waiting) reject(this.ended);
    this.waiting.clear();
  }

  private crashed(cause: string | null): void {
    if (cause === null) {
      this.end({ kind: "memory", message: outOfMemory(this.memoryLimit), diagnostics: [] });
    } else {
      const message = `The planner crashed, which is a fault of ours: ${cause}`;
      this.end({ kind: "crash", message, diagnostics: [] });
    }
  }

  private failToLoad(cause: string): void {
    const message = `The planner could not be loaded: ${cause}.`;
    this.end({ kind: "load", message, diagnostics: [] });
  }
}
