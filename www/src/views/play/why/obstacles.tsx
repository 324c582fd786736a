// Why the goal never holds, and which actions never apply.

import "./why-not.css";

import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";

import { type IdleAction, type Run, useQuery } from "../../../engine";
import { count } from "../../../ui";
import { Name } from "../names";
import { Needs, type Reading, Ways } from "./needs";
import { Trail } from "./trail";

/** Its children stand in for it where the text shows no cause. */
export function GoalObstacle(props: { run: Run; children: ComponentChildren }): JSX.Element | null {
  const { run, children } = props;
  const found = useQuery(run, "obstacles", []);
  if (found === undefined) return null;
  if (!found?.goal.length) return <>{children}</>;
  const { goal } = found;
  // A need with clashes says itself that it is never met.
  const lacks = goal.flatMap(({ kind, lacks, clashes }) =>
    kind === "any" && clashes.length === 0 ? lacks : [],
  );
  const head = (of: Reading): JSX.Element => (
    <p>
      The goal needs <Needs of={of} needs={goal} />
      {lacks.length === 1 && ", which never holds"}
      {lacks.length > 1 && ", none of which ever holds"}.
    </p>
  );
  return (
    <section class="play-card column obstacle" aria-label="The obstacle">
      <h4>The obstacle</h4>
      <Trail of={{ run, found }} needs={goal} head={head} />
    </section>
  );
}

export function IdleActions({ run }: { run: Run }): JSX.Element | null {
  const found = useQuery(run, "obstacles", []);
  if (!found?.idle_count) return null;
  const { idle, idle_count: total } = found;
  return (
    <section class="idle-actions" aria-label="Actions that can never apply">
      <h3>{count(total, "action")} can never apply</h3>
      {idle.map((action) => (
        <Idle key={action.name} of={{ run, found }} action={action} />
      ))}
      {total > idle.length && <p class="hint">{count(total - idle.length)} more are not listed.</p>}
    </section>
  );
}

function Idle({ of, action }: { of: Reading; action: IdleAction }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const { name, ways, more } = action;
  return (
    <details class="obstacle" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <Name>{name}</Name>
      </summary>
      {isOpen && (
        <Trail
          of={of}
          needs={ways.flatMap(({ needs }) => needs)}
          head={(of) => <Ways {...{ of, ways, more }} />}
        />
      )}
    </details>
  );
}
