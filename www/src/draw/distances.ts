// Breadth-first search, for the layouts.

export type Neighbours = number[][];

/** In steps. The nodes that are reached come in the order of their distance. */
export function distancesFrom(neighbours: Neighbours, start: number): Map<number, number> {
  const found = new Map([[start, 0]]);
  for (const [node, distance] of found) {
    for (const next of neighbours[node] ?? []) if (!found.has(next)) found.set(next, distance + 1);
  }
  return found;
}
