// The part of the world's picture that no state changes, laid out.

import { useEffect, useState } from "preact/hooks";

import type { Point } from "../../../draw/geometry";
import { stressLayout } from "../../../draw/stress";
import {
  type Run,
  RunEnded,
  type WorldPlan,
  type WorldScene,
  type WorldWish,
} from "../../../engine";
import { wishes } from "../../../state/world";

export interface World {
  /** Those under which it was made, and its scenes must be. */
  wishes: WorldWish[];
  plan: WorldPlan;
  initial: WorldScene;
  /** For each place, in steps of about one road or one cell. */
  points: Point[];
  isGrid: boolean;
  /** Whether the places stand in a ring, round their many roads. */
  isRing: boolean;
}

const MOST_PLACES = 20_000;

/** A map of up to so many places is a ring, if they have so many neighbours on average. */
const RING = { places: 40, neighbours: 7 };

function isDense({ places, roads }: WorldPlan): boolean {
  const pairs = roads.map(({ from, to }) => `${Math.min(from, to)} ${Math.max(from, to)}`);
  const least = (RING.neighbours * places.length) / 2;
  return places.length <= RING.places && pairs.length > 0 && new Set(pairs).size >= least;
}

/** Evenly, in the order in which they stand round their middle. */
function onRing(points: Point[]): Point[] {
  const mean = (axis: keyof Point): number =>
    points.reduce((sum, it) => sum + it[axis], 0) / points.length;
  const angles = points.map(({ x, y }) => Math.atan2(y - mean("y"), x - mean("x")));
  const order = [...points.keys()].sort((one, other) => (angles[one] ?? 0) - (angles[other] ?? 0));
  const radius = points.length / (2 * Math.PI);
  return points.map((_, at) => {
    const angle = 2 * Math.PI * (order.indexOf(at) / points.length - 0.5);
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  });
}

const made = new WeakMap<Run, World>();

async function make(run: Run, wishes: WorldWish[]): Promise<World> {
  const [plan, initial] = await Promise.all([
    run.query("world_plan", wishes),
    run.query("world_state", wishes, []),
  ]);
  const { places, roads } = plan;
  if (places.length > MOST_PLACES) throw new Error("The map has too many places.");
  const isGrid = places.some(({ cell }) => cell);
  const cells = places.filter(({ cell }) => cell).length;
  const isRing = !isGrid && !places[0]?.spot && isDense(plan);
  let points: Point[];
  if (isGrid) {
    // What a grid has besides its cells stands in a row under it.
    points = places.map(({ cell }, at) => ({
      x: cell?.[0] ?? 1 + at - cells,
      y: -(cell?.[1] ?? -1.5),
    }));
  } else if (places.every(({ spot }) => spot)) {
    points = places.map(({ spot }) => ({ x: spot?.[0] ?? 0, y: -(spot?.[1] ?? 0) }));
  } else {
    const start = initial.marks.find((it) => it.role === "token" && it.tone === "solid");
    const edges = roads.map(({ from, to }): [number, number] => [from, to]);
    points = await stressLayout(places.length, edges, start?.places[0] ?? 0);
  }
  if (isRing) points = onRing(points);
  return { wishes, plan, initial, points, isGrid, isRing };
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
