// No strategy takes a key just as it is written, which would mislead whoever judges one.

import type { ComponentChildren, JSX } from "preact";

import type { Phase, Strategy } from "../../engine";
import { page } from "../../state";
import { hasDepthWindow } from "../../state/options";
import { Button, count, Icon } from "../../ui";

interface Props {
  strategy: Strategy;
  /** Those for which the user has written a key. */
  phases: Phase[];
  onPaper: () => void;
}

export function KeyNote({ strategy, phases, onPaper }: Props): JSX.Element | null {
  const { switches } = page.options.value;
  if (strategy === "auto" && phases.length > 0) {
    return (
      <Note action="Use the paper's planner" onClick={onPaper}>
        Auto also finds sets without your key, which can hide a bad one.
      </Note>
    );
  }
  if (!phases.includes("strong")) return null;
  if (strategy === "layers") {
    return (
      <Note action="Use the paper's planner" onClick={onPaper}>
        Under Layers the depth comes first, and your strong key only breaks its ties.
      </Note>
    );
  }
  if (!hasDepthWindow({ strategy, switches })) return null;
  const period = switches.window_period;
  return (
    <Note
      action="Turn the depth window off"
      onClick={() => page.changeOptions({ switches: { ...switches, depth_window: false } })}
    >
      Paper adds the depth to your strong key for {count(Math.floor(period / 2), "iteration")}, from{" "}
      {count(period)}, {count(2 * period)}, {count(4 * period)} and so on.
    </Note>
  );
}

function Note(props: {
  action: string;
  onClick: () => void;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <p class="lab-note" data-testid="key-note">
      <Icon name="info" />
      <span>
        {props.children}{" "}
        <Button small onClick={props.onClick}>
          {props.action}
        </Button>
      </span>
    </p>
  );
}
