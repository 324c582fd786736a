// "Why not?", for a goal and for an action. Its code is fetched when it is first asked.

import type { JSX } from "preact";
import { useState } from "preact/hooks";

import type { ExamplePlay, PlayMove, Run } from "../../../engine";
import { work } from "../../../state";
import { Select } from "../../../ui";
import { lazy } from "../../../ui/lazy";
import { momentsOf } from "./example-play";

export const GoalObstacle = lazy(async () => (await import("./obstacles")).GoalObstacle);
export const IdleActions = lazy(async () => (await import("./obstacles")).IdleActions);
const OtherAction = lazy(async () => (await import("./other-action")).OtherAction);

/** Folded away, in a play. */
export function WhyNotHere({ run, moves }: { run: Run; moves: PlayMove[] }): JSX.Element {
  const asked = work.questioned.value;
  const action = asked?.step === moves.length ? asked.action : null;
  const ask = (action: string | null): unknown =>
    (work.questioned.value = { step: moves.length, action });
  return (
    <details
      class="why-not"
      open={asked !== null}
      onToggle={({ currentTarget: { open } }) => {
        if (!open) work.questioned.value = null;
        else if (work.questioned.value === null) ask(null);
      }}
    >
      <summary>Why not another action?</summary>
      {asked && <OtherAction run={run} moves={moves} action={action} onAction={ask} />}
    </details>
  );
}

/** For any state of a play that explains a verdict. */
export function WhyNotAlong({ run, play }: { run: Run; play: ExamplePlay }): JSX.Element {
  const [{ at, action }, ask] = useState({ at: 0, action: null as string | null });
  return (
    <section class="why-not" aria-label="Why not another action?">
      <h3>Why not another action?</h3>
      <label>
        In that play,{" "}
        <Select choices={momentsOf(play)} value={at} onChange={(at) => ask({ at, action: null })} />
      </label>
      <OtherAction
        run={run}
        moves={play.moves.slice(0, at)}
        action={action}
        onAction={(action) => ask({ at, action })}
      />
    </section>
  );
}
