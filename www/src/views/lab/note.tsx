import type { ComponentChildren, JSX } from "preact";

import { Icon, type IconName } from "../../ui";

interface Props {
  tone?: "amiss" | "faulty" | undefined;
  icon?: IconName;
  testId?: string;
  children: ComponentChildren;
}

/** A line of small print. */
export function Note({ tone, icon, testId, children }: Props): JSX.Element {
  return (
    <p class={`lab-note ${tone ?? ""}`} role={tone && "status"} data-testid={testId}>
      {icon && <Icon name={icon} />}
      <span>{children}</span>
    </p>
  );
}
