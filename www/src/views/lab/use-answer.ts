import { useEffect, useState } from "preact/hooks";

import { RunEnded } from "../../engine";

/** The latest answer to a question that is asked again whenever one of `inputs` changes. */
export function useAnswer<T>(ask: () => Promise<T>, inputs: unknown[]): T | undefined {
  const [answer, setAnswer] = useState<T>();
  useEffect(() => {
    let isWanted = true;
    ask().then(
      (value) => isWanted && setAnswer(() => value),
      (error) => error instanceof RunEnded || reportError(error),
    );
    return () => void (isWanted = false);
  }, inputs);
  return answer;
}
