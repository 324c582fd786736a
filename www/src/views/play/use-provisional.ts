import { useState } from "preact/hooks";

import { type Provisional, type Run, useAnswer } from "../../engine";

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

/** `useAnswer` for an answer whose regions may take a search. It asks until none is pending. */
export function useProvisional<T>(
  run: Run,
  ask: (maySearch: boolean) => Promise<Provisional<T>>,
  inputs: unknown[],
): Found<T> | undefined {
  const [attempt, setAttempt] = useState(0);
  const status = run.status.value;
  const running = run.activity.value === "running";
  // A second search would only compete with a run that is about to find the same.
  const waits = running && status?.verdict === "unknown";

  const found = useAnswer<Pick<Found<T>, "answer" | "delay"> & { inputs: unknown[] }>(
    [run],
    async ({ isWanted, show }) => {
      const start = performance.now();
      for (let shown = start; ;) {
        const { answer, pending } = await ask(!waits);
        if (!isWanted()) return undefined;
        const now = performance.now();
        const search = now - start < PATIENCE_MILLISECONDS ? "searching" : "tired";
        const delay = pending ? (waits ? "run" : search) : null;
        if (delay !== "searching") return { answer, delay, inputs };
        if (now - shown < CALM_MILLISECONDS) continue;
        shown = now;
        show({ answer, delay, inputs });
      }
    },
    [attempt, waits, run.edition.value, status?.possible.length, ...inputs],
  );
  if (!found) return undefined;
  const current = found.inputs.every((input, at) => input === inputs[at]);
  return { ...found, current, keepLooking: () => setAttempt(attempt + 1) };
}
