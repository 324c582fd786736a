// Where the user says what each predicate is drawn as.

import type { JSX } from "preact";

import type { WorldPlan, WorldRole } from "../../engine";
import { page, work } from "../../state";
import type { Work } from "../../state/work";
import { wish } from "../../state/world";
import { Button, Menu, Select } from "../../ui";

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
    const choose = (value: WorldRole | null): void => wish(name, value as Wish["role"] | null);
    const inferred = { value: null, label: wished ? "as inferred" : `${NAMES[role]} (inferred)` };
    const named = choices.map((value) => ({ value, label: NAMES[value] }));
    return (
      <label class="spread" key={name}>
        <code>{name}</code>
        <Select choices={[inferred, ...named]} value={wished?.role ?? null} onChange={choose} />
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
