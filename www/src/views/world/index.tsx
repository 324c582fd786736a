// The task itself: its initial state and its goal, with the moves of the policy.

import "./world-view.css";

import type { JSX } from "preact";

import type { LegendEntry } from "../../draw/legend";
import { type PolicyMoves, type Run, useAnswer } from "../../engine";
import { showStateGraph } from "../../state/watch";
import { Button, count } from "../../ui";
import { isGoal } from "../shared/world/parts";
import type { World } from "../shared/world/use-world";
import { WithWorld, WorldPicture } from "../shared/world/world-picture";
import { Roles } from "./roles";

export function WorldView({ run }: { run: Run }): JSX.Element {
  return (
    <div class="world column">
      <WithWorld run={run}>{(world) => <Overview run={run} world={world} />}</WithWorld>
    </div>
  );
}

function noteOn(policy: PolicyMoves | null | undefined, run: Run): string {
  if (!policy) return "";
  const whose = run.activity.value === "done" ? "the policy" : "the policy so far";
  const states = policy.whole
    ? ""
    : `, in the first ${count(policy.states)} states that it reaches`;
  return policy.moves.length > 0
    ? ` Thick arrows are the moves that ${whose} can make from there${states}.`
    : ` Nothing moves from place to place under ${whose}${states}.`;
}

function Overview({ run, world }: { run: Run; world: World }): JSX.Element {
  const edition = run.edition.value;
  const follows = edition !== null && world.plan.places.length > 0;
  const policy = useAnswer<PolicyMoves | null>(
    [world],
    async ({ isWanted }) => {
      const goesOn = (): boolean => follows && isWanted() && run.edition.peek() !== null;
      return (await run.poll(goesOn, "world_moves", world.wishes)) ?? null;
    },
    [edition],
  );
  const moves = (policy?.moves ?? []).map((move) => ({ ...move, look: `move ${move.phase}` }));
  const legend = [...new Set(moves.map(({ phase }) => phase))].map((phase): LegendEntry => {
    return {
      text: `by a ${phase} instruction`,
      shape: "arrow",
      look: `move ${phase}`,
      word: phase,
    };
  });
  const goal = run.task.value?.goal;
  const start = goal
    ? `The goal is to ${goal}. This is the initial state.`
    : `The initial state${world.initial.marks.some(isGoal) ? ", with the goal marked" : ""}.`;
  return (
    <>
      <div class="world-bar" data-testid="world" data-ready={policy !== undefined}>
        <Button
          small
          variant="quiet"
          title="See every state, and the moves between them"
          onClick={showStateGraph}
        >
          State graph
        </Button>
        <Roles plan={world.plan} />
      </div>
      <WorldPicture
        world={world}
        scene={world.initial}
        kind="state"
        title="The initial state and the goal"
        note={start + noteOn(policy, run)}
        moves={moves}
        legend={legend}
      />
    </>
  );
}
