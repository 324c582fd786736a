// A button that opens a small panel: a list of commands, or a few controls.

import { type ComponentChildren, createContext, type JSX } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";

import { Button, type ButtonProps, IconButton } from "./button";
import { moveFocus } from "./choices";
import type { IconName } from "./icon";
import { useListener } from "./use-listener";

const MARGIN = 8;

const Close = createContext(() => {});

/** For a control in a panel that should close it. */
export function useMenuClose(): () => void {
  return useContext(Close);
}

interface MenuProps {
  label: string;
  icon?: IconName;
  /** Show the icon alone. */
  compact?: boolean;
  variant?: ButtonProps["variant"];
  small?: boolean;
  /** The content is controls, not `MenuItem`s, and stays open as they are used. */
  panel?: boolean;
  /** Called at each press of the button, which then never closes the panel. */
  onPress?: () => void;
  children: ComponentChildren;
}

export function Menu(props: MenuProps): JSX.Element {
  const { label, icon, compact, variant = "quiet", small, panel, onPress, children } = props;
  const [open, setOpen] = useState(false);
  const wrapper = useRef<HTMLDivElement>(null);
  const popover = useRef<HTMLDivElement>(null);
  const opener = (): HTMLElement => wrapper.current?.firstElementChild as HTMLElement;

  const follow = (): unknown => popover.current && place(popover.current, opener());
  const closeFromOutside = ({ target }: Event): unknown =>
    wrapper.current?.contains(target as Node) || setOpen(false);
  useLayoutEffect(() => void follow());
  useLayoutEffect(() => {
    if (!panel) popover.current?.querySelector<HTMLElement>("button:not(:disabled)")?.focus();
  }, [open]);
  useListener(["resize", "scroll"], open ? follow : null, { capture: true });
  useListener(["pointerdown", "focusin"], open ? closeFromOutside : null, { capture: true });

  function close(): void {
    setOpen(false);
    opener().focus();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!open || event.key !== "Escape") return;
    event.preventDefault();
    close();
  }

  const button: ButtonProps = {
    variant,
    small,
    "aria-haspopup": panel ? "dialog" : "menu",
    "aria-expanded": open,
    onClick: () => {
      onPress?.();
      setOpen(!open || onPress !== undefined);
    },
  };
  return (
    <div ref={wrapper} onKeyDown={onKeyDown}>
      {compact && icon ? (
        <IconButton {...button} icon={icon} label={label} />
      ) : (
        <Button {...button} icon={icon}>
          {label}
        </Button>
      )}
      {open && (
        <div
          ref={popover}
          class="popover"
          role={panel ? "dialog" : "menu"}
          aria-label={label}
          tabIndex={panel ? undefined : 0}
          onKeyDown={panel ? undefined : moveFocus}
          onClick={panel ? undefined : close}
        >
          <Close value={close}>{children}</Close>
        </div>
      )}
    </div>
  );
}

/** Under the button, or over it where there is more room, and always inside the window. */
function place(popover: HTMLElement, button: HTMLElement): void {
  const anchor = button.getBoundingClientRect();
  const below = innerHeight - anchor.bottom;
  const upward = below < popover.scrollHeight + MARGIN && anchor.top > below;
  popover.style.maxHeight = `${(upward ? anchor.top : below) - 2 * MARGIN}px`;
  const rightmost = document.documentElement.clientWidth - popover.offsetWidth - MARGIN;
  const left = Math.max(MARGIN, Math.min(anchor.left, rightmost));
  const top = upward ? anchor.top - popover.offsetHeight - MARGIN / 2 : anchor.bottom + MARGIN / 2;
  // A CSS container around it may be its origin, in place of the window.
  const now = popover.getBoundingClientRect();
  popover.style.left = `${Math.round(popover.offsetLeft + left - now.left)}px`;
  popover.style.top = `${Math.round(popover.offsetTop + top - now.top)}px`;
}

interface MenuItemProps {
  onSelect: () => unknown;
  hint?: ComponentChildren;
  disabled?: boolean;
  children: ComponentChildren;
}

export function MenuItem({ onSelect, hint, disabled, children }: MenuItemProps): JSX.Element {
  return (
    <button
      type="button"
      role="menuitem"
      class="menu-item"
      tabIndex={-1}
      disabled={disabled}
      onClick={() => onSelect()}
    >
      {children} {hint && <span class="hint">{hint}</span>}
    </button>
  );
}
