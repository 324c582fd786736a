// Controls that choose: one of several, yes and no, or what to search for.

import type { ComponentChildren, InputHTMLAttributes, JSX } from "preact";

export interface Choice<T> {
  value: T;
  label: ComponentChildren;
  title?: string;
  disabled?: boolean;
}

interface ChoicesProps<T> {
  /** The name of the group, for a screen reader. */
  label: string;
  choices: readonly Choice<T>[];
  value: T;
  onChange: (value: T) => void;
}

/** The props by which a control shows a signal and sets it. */
export function bind<T>(signal: { value: T }): { value: T; onChange: (value: T) => void } {
  return { value: signal.value, onChange: (value) => (signal.value = value) };
}

/** Moves the focus among the container's buttons by arrow keys, and returns the one that got it. */
export function moveFocus(event: KeyboardEvent): HTMLElement | undefined {
  const container = event.currentTarget as HTMLElement;
  const buttons = [...container.querySelectorAll<HTMLElement>("button:not(:disabled)")];
  const at = buttons.indexOf(event.target as HTMLElement);
  const moves: Record<string, number> = {
    ArrowLeft: Math.max(at, 0) - 1,
    ArrowUp: Math.max(at, 0) - 1,
    ArrowRight: at + 1,
    ArrowDown: at + 1,
    Home: 0,
    End: -1,
  };
  const next = moves[event.key];
  if (next === undefined) return undefined;
  event.preventDefault();
  event.stopPropagation();
  const button = buttons.at(next % buttons.length);
  button?.focus();
  return button;
}

function Choices<T>(props: ChoicesProps<T> & { tabs: boolean }): JSX.Element {
  const { label, choices, value, onChange, tabs } = props;
  const first = choices.find((choice) => choice.value === value) ?? choices[0];
  return (
    <div
      class={tabs ? "tabs" : "segmented"}
      role={tabs ? "tablist" : "radiogroup"}
      aria-label={label}
      onKeyDown={(event) => moveFocus(event)?.click()}
    >
      {choices.map((choice) => (
        <button
          key={String(choice.value)}
          type="button"
          role={tabs ? "tab" : "radio"}
          {...{ [tabs ? "aria-selected" : "aria-checked"]: choice.value === value }}
          tabIndex={choice === first ? 0 : -1}
          title={choice.title}
          disabled={choice.disabled}
          onClick={() => onChange(choice.value)}
        >
          {choice.label}
        </button>
      ))}
    </div>
  );
}

export function Tabs<T>(props: ChoicesProps<T>): JSX.Element {
  return <Choices {...props} tabs />;
}

export function Segmented<T>(props: ChoicesProps<T>): JSX.Element {
  return <Choices {...props} tabs={false} />;
}

/** Without a name of its own, it belongs inside a `label` element. */
export function Select<T>(props: Omit<ChoicesProps<T>, "label"> & { label?: string }): JSX.Element {
  const { label, choices, value, onChange } = props;
  return (
    <select
      aria-label={label}
      value={String(value ?? "")}
      onChange={({ currentTarget }) => onChange(choices[currentTarget.selectedIndex]?.value as T)}
    >
      {choices.map((choice) => (
        <option value={String(choice.value ?? "")}>{choice.label}</option>
      ))}
    </select>
  );
}

interface CheckboxProps {
  label: ComponentChildren;
  hint?: ComponentChildren;
  value: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ label, hint, value, disabled, onChange }: CheckboxProps): JSX.Element {
  return (
    <label class="checkbox">
      <input
        type="checkbox"
        checked={value}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <span>
        {label} {hint && <span class="hint">{hint}</span>}
      </span>
    </label>
  );
}

type SearchProps = Omit<ChoicesProps<string>, "choices"> &
  Pick<InputHTMLAttributes, "placeholder" | "title" | "maxLength">;

export function Search({ label, onChange, ...rest }: SearchProps): JSX.Element {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      spellcheck={false}
      onInput={(event) => onChange(event.currentTarget.value)}
      {...rest}
    />
  );
}
