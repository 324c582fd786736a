// Where the user says what each predicate is drawn as.

import type { JSX } from "preact";

import type { WorldPlan, WorldRole } from "../../engine";
import { page, work } from "../../state";
import type { Work } from "../../state/work";
import { wish } from "../../state/world";
import { Button, Menu } from "../../ui";

type Wish = Work["wishes"][number];

const NAMES: Record<WorldRole, string> = {
  road: "roads",
  axis: "a grid's axis",
  stack: "towers",
  floor: "the ground",
  token: "tokens",
  badge: "badges",
  lamp: "a lamp",
  card: "lines on cards",
  hidden: "nothing",
};

export function Roles({ plan }: { plan: WorldPlan }): JSX.Element {
  const rows = plan.predicates.map(({ name, role, choices }) => {
    if (choices.length === 0) return null;
    const wished = work.wishes.value.find(
      (it) => it.predicate === name && choices.includes(it.role),
    );
    const choose = (value: string): void => wish(name, (value || null) as Wish["role"] | null);
    return (
      <label key={name}>
        <code>{name}</code>
        <select value={wished?.role ?? ""} onChange={(event) => choose(event.currentTarget.value)}>
          <option value="">{wished ? "as inferred" : `${NAMES[role]} (inferred)`}</option>
          {choices.map((choice) => (
            <option value={choice}>{NAMES[choice]}</option>
          ))}
        </select>
      </label>
    );
  });
  return (
    <Menu small panel icon="sliders" label="Draw as">
      <div class="world-roles">{rows}</div>
      <p class="world-advice muted">
        To move a place of a map, drag it, or select it and press Shift with an arrow key.
      </p>
      <Button
        small
        icon="undo"
        onClick={() => page.clear("The picture was reset.", { wishes: [], shifts: [] })}
      >
        Reset the picture
      </Button>
    </Menu>
  );
}
