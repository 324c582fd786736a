// The part of the world's picture that no state changes, laid out.

import { type Run, RunEnded, useAnswer, type WorldWish } from "../../../engine";
import { work } from "../../../state";
import { compose, type Composed } from "./compose";
import { type Ground, layGround } from "./ground";
import { type DottedPaths, dottedPaths } from "./lines";
import { type Placement, placeWorld } from "./placement";

export interface World extends Placement {
  /** Those under which it was made, and its scenes must be. */
  wishes: WorldWish[];
  /** Before any place is dragged: the places, their paths if they are dots, and the initial state. */
  ground: Ground;
  dots: DottedPaths | null;
  start: Composed;
}

const made = new WeakMap<Run, World>();

function inOwnTask<T>(work: () => T | Promise<T>): Promise<T> {
  return new Promise((resume) => setTimeout(resume)).then(work);
}

/** Each stage has a task of its own. On a large map, they would together hold up the page. */
async function make(run: Run, wishes: WorldWish[]): Promise<World> {
  const plan = await run.query("world_plan", wishes);
  const initial = await run.query("world_state", wishes, []);
  const placed = await inOwnTask(() => placeWorld(plan, initial));
  const ground = await inOwnTask(() => layGround(placed));
  const dots = ground.dotted ? await inOwnTask(() => dottedPaths(plan, ground)) : null;
  const start = await inOwnTask(() => compose(placed, ground, { scene: initial, kind: "state" }));
  return inOwnTask(() => ({ ...placed, wishes, ground, dots, start }));
}

/** Until it is made under new wishes, the last one stays. */
export function useWorld(run: Run): World | "failed" | undefined {
  const [wishes, last] = [work.wishes.value, made.get(run)];
  const ask = async (): Promise<World | "failed" | undefined> => {
    try {
      if (made.get(run)?.wishes !== wishes) made.set(run, await make(run, wishes));
      return made.get(run);
    } catch (error) {
      return error instanceof RunEnded ? undefined : "failed";
    }
  };
  return useAnswer([run], ask, [wishes]) ?? last;
}
