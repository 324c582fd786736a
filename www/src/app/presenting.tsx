// Presenting: the picture, one sentence, and the keys that move them.

import type { JSX } from "preact";
import { useEffect } from "preact/hooks";

import { display, work } from "../state";
import { Button } from "../ui";

interface Key {
  key: string;
  cap: string;
  effect: string;
}

const moving = (unit: string): Key[] => [
  { key: "Home", cap: "Home", effect: "start" },
  { key: "ArrowLeft", cap: "←", effect: "back" },
  { key: "ArrowRight", cap: "→", effect: `next ${unit}` },
  { key: " ", cap: "Space", effect: "play" },
];

/** What a presenter's remote control sends. */
const REMOTE: Record<string, string> = { PageUp: "ArrowLeft", PageDown: "ArrowRight" };

export function present(): void {
  display.presenting.value = true;
  document.documentElement.requestFullscreen?.().catch(() => {});
}

function leave(): void {
  display.presenting.value = false;
  if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
}

/** The views listen on the window. */
function press(key: string): void {
  document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
}

function onKey(event: KeyboardEvent): void {
  // An Escape that has cleared or closed something does no more.
  if (event.key === "Escape" && !event.defaultPrevented) leave();
  const meant = REMOTE[event.key];
  if (!meant) return;
  event.preventDefault();
  press(meant);
}

/** A tab or a button that was clicked would keep the arrows and Space for itself. */
function releaseFocus({ detail }: MouseEvent): void {
  if (detail > 0 && document.activeElement instanceof HTMLButtonElement) {
    if (document.activeElement.closest(".view-tabs, .keys")) document.activeElement.blur();
  }
}

export function PresentingKeys(): JSX.Element {
  useEffect(() => {
    const listening = new AbortController();
    const how = { signal: listening.signal };
    addEventListener("keydown", onKey, how);
    addEventListener("click", releaseFocus, how);
    // In full screen the browser keeps Escape for itself.
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || leave(), how);
    return () => listening.abort();
  }, []);
  const units: Record<string, string> = { watch: "iteration", matrix: "iteration", play: "move" };
  const unit = work.exercise.value ? undefined : units[work.view.value];
  return (
    <div class="keys row wrap" role="group" aria-label="Keys">
      {(unit ? moving(unit) : []).map(({ key, cap, effect }) => (
        <Button key={key} small variant="quiet" onClick={() => press(key)}>
          <kbd>{cap}</kbd> {effect}
        </Button>
      ))}
      <Button small variant="quiet" onClick={leave}>
        <kbd>Esc</kbd> leave
      </Button>
    </div>
  );
}
