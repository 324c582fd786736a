// The classics in the menu of examples. A change of size opens the task, and leaves the menu open.

import { signal } from "@preact/signals";
import type { JSX } from "preact";

import { type Classic, classics, sourcesOf } from "../examples/classics";
import { openTask } from "../state";
import { countAsExample } from "../state/shelf";
import { count, IconButton, MenuItem } from "../ui";

const chosenSizes = signal<Record<string, number>>({});

function open(classic: Classic, size: number): void {
  const task = sourcesOf(classic, size);
  chosenSizes.value = { ...chosenSizes.value, [classic.id]: size };
  countAsExample(task);
  openTask(task);
}

export function Classics(): JSX.Element {
  return (
    <>
      {classics.map((classic) => (
        <Row key={classic.id} classic={classic} />
      ))}
    </>
  );
}

function Row({ classic }: { classic: Classic }): JSX.Element {
  const { id, title, summary, credit, unit, sizes, usualSize } = classic;
  const size = chosenSizes.value[id] ?? usualSize;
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
          if (next !== undefined) open(classic, next);
        }}
      />
    );
  };
  return (
    <div class="classic" role="group" aria-label={title}>
      <MenuItem
        hint={
          <>
            {summary} <cite>{credit}</cite>
          </>
        }
        onSelect={() => open(classic, size)}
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
