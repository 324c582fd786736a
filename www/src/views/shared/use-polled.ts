import { useEffect, useState } from "preact/hooks";

import { type Answer, type Arguments, type QueryName, type Run, RunEnded } from "../../engine";

/**
 * The latest answer to a query that answers null until its work is done. It is asked again when
 * `args` or `refresh` change, and not at all while `args` is null.
 */
export function usePolled<Name extends QueryName>(
  run: Run,
  name: Name,
  args: Arguments<Name> | null,
  refresh?: unknown,
): NonNullable<Answer<Name>> | undefined {
  const [found, setFound] = useState<{ run: Run; answer: NonNullable<Answer<Name>> }>();
  useEffect(() => {
    if (!args) return;
    let wanted = true;
    run
      .poll(() => wanted, name, ...args)
      .then((answer) => answer !== null && setFound({ run, answer }))
      .catch((error) => error instanceof RunEnded || reportError(error));
    return () => void (wanted = false);
  }, [run, name, JSON.stringify(args), refresh]);
  return found?.run === run ? found.answer : undefined;
}
