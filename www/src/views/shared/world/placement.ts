// Where the places of a world stand, before they have sizes.

import type { Point } from "../../../draw/geometry";
import { inWorker } from "../../../draw/layout";
import type { WorldPlan, WorldScene } from "../../../engine";

export interface Placement {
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
  if (places.length > RING.places) return false;
  const pairs = roads.map(({ from, to }) => `${Math.min(from, to)} ${Math.max(from, to)}`);
  const least = (RING.neighbours * places.length) / 2;
  return pairs.length > 0 && new Set(pairs).size >= least;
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

export async function placeWorld(plan: WorldPlan, initial: WorldScene): Promise<Placement> {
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
    points = await inWorker((layouts) => layouts.map(places.length, edges, start?.places[0] ?? 0));
  }
  if (isRing) points = onRing(points);
  return { plan, initial, points, isGrid, isRing };
}
