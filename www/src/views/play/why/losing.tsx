import type { JSX } from "preact";

import type { LosingReasons, Run } from "../../../engine";
import { Button, count, IconButton } from "../../../ui";
import { watchSet } from "../instructions";
import { Names } from "../names";
import { openPlay } from "./example-play";
import { GoalObstacle } from "./why-not";

type Props = { reasons: LosingReasons };

export function WhyLosing({ run, reasons }: Props & { run: Run }): JSX.Element {
  return (
    <>
      <h3>Even with every outcome in its favour, the agent has no plan</h3>
      <p>
        Suppose that the agent could choose the outcomes as well as the actions. That would be a
        classical task, and the planner has proved that it has no plan.
      </p>
      <div class="play-cards">
        <GoalObstacle run={run}>{reasons.impossible && <Impossible />}</GoalObstacle>
        {!reasons.impossible && <Forwards reasons={reasons} />}
        {Boolean(reasons.basis_size) && <Backwards reasons={reasons} />}
      </div>
    </>
  );
}

function Impossible(): JSX.Element {
  return (
    <section class="play-card column">
      <h4>The obstacle</h4>
      <p>
        The goal asks for something that can never hold, even if no action ever deleted anything.
        That was plain as soon as the task was read.
      </p>
    </section>
  );
}

function Forwards({ reasons: { reachable, nearest, lacking } }: Props): JSX.Element {
  const best =
    nearest.length === 0
      ? "None has more of the goal than the start, which"
      : `The one with most of the goal is ${count(nearest.length, "step")} away, and`;
  return (
    <section class="play-card column">
      <h4>Looking forwards</h4>
      <p>
        {reachable === null
          ? "Too many states can be reached to list them here. The first of them were tried."
          : reachable === 1
            ? "No action leads out of the initial state, which is not a goal."
            : `Only ${count(reachable)} states can be reached, and none of them is a goal.`}{" "}
        {lacking.length > 0 && (
          <>
            {best} lacks <Names names={lacking} />.
          </>
        )}
      </p>
      <Button small icon="play" onClick={() => openPlay(nearest, nearest.length, ["user", "user"])}>
        Open in Play
      </Button>
    </section>
  );
}

function Backwards({ reasons: { basis_size: size, near_misses: misses } }: Props): JSX.Element {
  return (
    <section class="play-card column">
      <h4>Looking backwards</h4>
      <p>
        Regression from the goal ended with {count(size ?? 0, "set")}. To have any chance, a state
        must contain one, and the initial state contains none. It comes nearest to these:
      </p>
      <ul class="near-misses">
        {misses.map(({ set, held, lacking }) => (
          <li class="spread">
            <span>
              {held.length > 0 && [<span class="muted">has </span>, <Names names={held} />, ", "]}
              <span class="muted">lacks </span>
              <Names names={lacking} />
            </span>
            <IconButton
              small
              icon="search"
              label="Show this set in Watch"
              onClick={() => watchSet(set)}
            />
          </li>
        ))}
      </ul>
    </section>
  );
}
