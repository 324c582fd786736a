// No strategy takes a key just as it is written, which would mislead whoever judges one.

import type { JSX } from "preact";

import type { Phase, Strategy } from "../../engine";
import { page } from "../../state";
import { hasDepthWindow } from "../../state/options";
import { Button, count } from "../../ui";
import { Note } from "./note";

interface Props {
  strategy: Strategy;
  /** Those for which the user has written a key. */
  phases: Phase[];
  onPaper: () => void;
}

export function KeyNote({ strategy, phases, onPaper }: Props): JSX.Element | null {
  const { switches } = page.options.value;
  const note = (text: string, action = "Use the paper's planner", act = onPaper): JSX.Element => (
    <Note icon="info" testId="key-note">
      {text}{" "}
      <Button small onClick={act}>
        {action}
      </Button>
    </Note>
  );
  if (strategy === "auto" && phases.length > 0) {
    return note("Auto also finds sets without your key, which can hide a bad one.");
  }
  if (!phases.includes("strong")) return null;
  if (strategy === "layers") {
    return note("Under Layers the depth comes first, and your strong key only breaks its ties.");
  }
  if (!hasDepthWindow({ strategy, switches })) return null;
  const period = switches.window_period;
  const starts = [1, 2, 4].map((times) => count(times * period)).join(", ");
  return note(
    `Paper adds the depth to your strong key for ${count(Math.floor(period / 2), "iteration")}, from ${starts} and so on.`,
    "Turn the depth window off",
    () => page.changeOptions({ switches: { ...switches, depth_window: false } }),
  );
}
