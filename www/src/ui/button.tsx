import type { ComponentProps, JSX } from "preact";

import { Icon, type IconName } from "./icon";

export type ButtonProps = Omit<ComponentProps<"button">, "class" | "icon"> & {
  variant?: "plain" | "primary" | "quiet";
  small?: boolean;
  icon?: IconName;
  class?: string;
};

export function Button(props: ButtonProps): JSX.Element {
  const { variant = "plain", small, icon, class: extra, children, ...rest } = props;
  const classes = ["button", variant, small && "small", extra].filter(Boolean).join(" ");
  return (
    <button type="button" class={classes} {...rest}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

/** A button that shows only its icon. The label is its name and its tooltip. */
export function IconButton(props: ButtonProps & { icon: IconName; label: string }): JSX.Element {
  const { label, class: extra = "", ...rest } = props;
  return (
    <Button variant="quiet" class={`square ${extra}`} aria-label={label} title={label} {...rest} />
  );
}

export function CloseButton(props: { label: string; onClick: () => unknown }): JSX.Element {
  return <IconButton small icon="close" {...props} />;
}
