// The classics in the menu of examples. A change of size opens the task, and leaves the menu open.

import type { Signal } from "@preact/signals";
import type { JSX } from "preact";

import { type Classic, classics, sourcesOf } from "../examples/classics";
import { page } from "../state";
import { count, IconButton, MenuItem } from "../ui";

type Props = { chosenSizes: Signal<Record<string, number>> };

export function Classics({ chosenSizes }: Props): JSX.Element {
  return (
    <>
      {classics.map((classic) => (
        <Row key={classic.id} classic={classic} chosenSizes={chosenSizes} />
      ))}
    </>
  );
}

function Row({ classic, chosenSizes }: Props & { classic: Classic }): JSX.Element {
  const { id, title, summary, credit, unit, sizes, usualSize } = classic;
  const size = chosenSizes.value[id] ?? usualSize;
  function open(wanted: number): void {
    chosenSizes.value = { ...chosenSizes.value, [id]: wanted };
    page.openTask(sourcesOf(classic, wanted), "example");
  }
  const resize = (icon: "minus" | "plus", label: string, by: number): JSX.Element => {
    const next = sizes[sizes.indexOf(size) + by];
    // A button that is `disabled` would drop the keyboard's place.
    return (
      <IconButton
        small
        role="menuitem"
        tabIndex={-1}
        icon={icon}
        label={next === undefined ? label : `${label}: ${count(next, unit)}`}
        aria-disabled={next === undefined}
        onClick={(event) => {
          event.stopPropagation();
          if (next !== undefined) open(next);
        }}
      />
    );
  };
  return (
    <div class="classic row" role="group" aria-label={title}>
      <MenuItem
        hint={
          <>
            {summary} <cite>{credit}</cite>
          </>
        }
        onSelect={() => open(size)}
      >
        {title} <span class="visually-hidden">with {count(size, unit)}</span>
      </MenuItem>
      {resize("minus", "Smaller", -1)}
      <span class="size" aria-hidden="true">
        {count(size, unit)}
      </span>
      {resize("plus", "Larger", 1)}
    </div>
  );
}
