import { useEffect, useState } from "preact/hooks";

import type { Finding, Run } from "../../engine";

/** How long a region is sought before the user is asked whether to go on. */
const PATIENCE_MILLISECONDS = 15_000;
/** An answer that is still pending is shown no sooner, and no more often, than this. */
const CALM_MILLISECONDS = 200;

export interface Found<T> {
  answer: T;
  /** Whether it answers the present question, and not an earlier one. */
  current: boolean;
  /** Why a region in it is not known yet. */
  delay: "run" | "searching" | "tired" | null;
  keepLooking: () => void;
}

/** Asks until nothing in the answer is pending. A new question begins when one of `inputs` changes. */
export function useFinding<T>(
  run: Run,
  ask: (maySearch: boolean) => Promise<Finding<T>>,
  inputs: unknown[],
): Found<T> | undefined {
  const [found, setFound] = useState<Pick<Found<T>, "answer" | "delay"> & { inputs: unknown[] }>();
  const [attempt, setAttempt] = useState(0);
  const status = run.status.value;
  const running = run.activity.value === "running";
  // A second search would only compete with a run that is about to find the same.
  const waits = running && status?.verdict === "unknown";

  useEffect(() => {
    let wanted = true;
    async function seek(): Promise<void> {
      const start = performance.now();
      for (let shown = start; wanted;) {
        const { answer, pending } = await ask(!waits);
        const now = performance.now();
        const search = now - start < PATIENCE_MILLISECONDS ? "searching" : "tired";
        const delay = pending ? (waits ? "run" : search) : null;
        if (!wanted || (delay === "searching" && now - shown < CALM_MILLISECONDS)) continue;
        shown = now;
        setFound({ answer, delay, inputs });
        if (delay !== "searching") return;
      }
    }
    seek();
    return () => void (wanted = false);
  }, [run, attempt, waits, running || status?.iterations, status?.possible.length, ...inputs]);

  if (!found) return undefined;
  const current = found.inputs.every((input, at) => input === inputs[at]);
  return { ...found, current, keepLooking: () => setAttempt(attempt + 1) };
}
