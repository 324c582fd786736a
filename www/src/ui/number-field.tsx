import type { JSX } from "preact";

interface Props {
  "aria-label"?: string;
  value: number;
  min: number;
  max: number;
  /** Whether fractions are allowed. */
  fractional?: boolean;
  onChange: (value: number) => void;
}

/** A field that only ever gives a number within its bounds. */
export function NumberField({ value, fractional, onChange, ...rest }: Props): JSX.Element {
  function commit(input: HTMLInputElement): void {
    const typed = Number.isFinite(input.valueAsNumber) ? input.valueAsNumber : value;
    const bounded = Math.min(rest.max, Math.max(rest.min, fractional ? typed : Math.round(typed)));
    input.valueAsNumber = bounded;
    onChange(bounded);
  }
  // A run redraws the page all the time, which must not undo what is being typed.
  return (
    <input
      type="number"
      step={fractional ? "any" : 1}
      ref={(input) => {
        if (input && input !== document.activeElement) input.valueAsNumber = value;
      }}
      onChange={(event) => commit(event.currentTarget)}
      {...rest}
    />
  );
}
