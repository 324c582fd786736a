// How long the strong policy of the run on screen can take.

import { useEffect, useState } from "preact/hooks";

import type { Run, WorstCase } from "../engine";

/** Undefined until it is found out, and while the policy may still change. */
export function useWorstCase(run: Run | null): WorstCase | undefined {
  const status = run?.status.value;
  const isStill = status?.verdict === "strong" && run?.activity.value !== "running";
  const policy = isStill ? `${run?.id} ${status.iterations}` : null;
  const [found, setFound] = useState<{ policy: string; worst: WorstCase }>();
  useEffect(() => {
    if (!run || policy === null) return;
    let wanted = true;
    void run
      .poll(() => wanted, "worst_case")
      .then((worst) => wanted && worst !== null && setFound({ policy, worst }));
    return () => void (wanted = false);
  }, [policy]);
  return found?.policy === policy ? found.worst : undefined;
}
