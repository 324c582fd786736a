// A component whose code is fetched when it is first shown, and so is no part of the first load.

import { signal } from "@preact/signals";
import type { ComponentType, JSX } from "preact";

import { Button } from "./button";

/** Nothing is drawn until the code is there. */
export function lazy<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): (props: Props) => JSX.Element | null {
  const loaded = signal<{ Component: ComponentType<Props> } | "failed" | null>(null);
  let asked = false;
  return function Lazy(props) {
    if (!asked) {
      asked = true;
      load().then(
        (Component) => (loaded.value = { Component }),
        () => (loaded.value = "failed"),
      );
    }
    const found = loaded.value;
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
