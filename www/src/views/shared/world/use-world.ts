// The part of the world's picture that no state changes, laid out.

import { useEffect, useState } from "preact/hooks";

import { type Run, RunEnded, type WorldWish } from "../../../engine";
import { wishes } from "../../../state/world";
import { compose, type Composed } from "./compose";
import { type Ground, layGround } from "./ground";
import { type DottedPaths, dottedPaths } from "./lines";
import { type Survey, survey } from "./survey";

export interface World extends Survey {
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
  const surveyed = await inOwnTask(() => survey(plan, initial));
  const ground = await inOwnTask(() => layGround(surveyed));
  const dots = ground.dotted ? await inOwnTask(() => dottedPaths(plan, ground)) : null;
  const start = await inOwnTask(() => compose(surveyed, ground, { scene: initial, kind: "state" }));
  return inOwnTask(() => ({ ...surveyed, wishes, ground, dots, start }));
}

/** Until it is made under new wishes, the last one stays. */
export function useWorld(run: Run): World | "failed" | undefined {
  const [world, setWorld] = useState<World | "failed" | undefined>(made.get(run));
  const asked = wishes.value;
  useEffect(() => {
    if (made.get(run)?.wishes === asked) return setWorld(made.get(run));
    let wanted = true;
    make(run, asked).then(
      (next) => {
        if (!wanted) return;
        made.set(run, next);
        setWorld(next);
      },
      (error) => wanted && !(error instanceof RunEnded) && setWorld("failed"),
    );
    return () => void (wanted = false);
  }, [run, asked]);
  return world;
}

/** The latest answer about this world. One about another would have other numbers for its places. */
export function useAnswer<T>(
  world: World,
  ask: (isWanted: () => boolean) => Promise<T>,
  inputs: unknown[],
): T | undefined {
  const [found, setFound] = useState<{ world: World; answer: T }>();
  const [busy, setBusy] = useState(false);
  const [asked, setAsked] = useState<unknown[]>([]);
  const [life] = useState({ world: world as World | null });
  life.world = world;
  useEffect(() => () => void (life.world = null), [life]);
  const question = [world, ...inputs];
  // One question is on its way at a time, so a dragged slider skips what it has already left.
  useEffect(() => {
    if (busy || question.every((part, at) => part === asked[at])) return;
    setBusy(true);
    setAsked(question);
    ask(() => life.world === world)
      .then((answer) => setFound({ world, answer }))
      .catch((error) => error instanceof RunEnded || reportError(error))
      .finally(() => setBusy(false));
  }, [busy, ...question]);
  return found?.world === world ? found.answer : undefined;
}
