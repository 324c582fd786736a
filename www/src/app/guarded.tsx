// A part of the page whose faults stay inside it.

import type { ComponentChildren, JSX } from "preact";
import { useErrorBoundary } from "preact/hooks";

import { Button } from "../ui";

export function Guarded({ children }: { children: ComponentChildren }): JSX.Element {
  const [error, retry] = useErrorBoundary((thrown) => reportError(thrown));
  if (!error) return <>{children}</>;
  return (
    <div class="placeholder" role="alert">
      <p>This part of the page failed, which is a fault of ours: {String(error)}</p>
      <Button onClick={retry}>Try again</Button>
    </div>
  );
}
