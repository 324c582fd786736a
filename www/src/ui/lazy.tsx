// A component whose code is fetched when it is first shown, and so is no part of the first load.

import type { ComponentType, JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

import { Button } from "./button";

/** Nothing is drawn until the code is there. */
export function lazy<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): (props: Props) => JSX.Element | null {
  let found: { Component: ComponentType<Props> } | "failed" | null = null;
  return function Lazy(props) {
    const [, redraw] = useState(found);
    useLayoutEffect(() => {
      if (found) return;
      load().then(
        (Component) => redraw((found = { Component })),
        () => redraw((found = "failed")),
      );
    }, []);
    if (found !== "failed") return found && <found.Component {...props} />;
    // A browser remembers that a module could not be fetched, so asking again would not help.
    return (
      <div class="placeholder" role="alert">
        <p>
          This part of the page could not be fetched. The network may be down, or the site renewed.
        </p>
        <Button onClick={() => location.reload()}>Reload the page</Button>
      </div>
    );
  };
}
