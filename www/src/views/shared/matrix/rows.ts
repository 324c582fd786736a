// The rows of a matrix, which several runs of one task can share.

import type { AtomId, MatrixRow, MatrixRows } from "../../../engine";

export interface Rows {
  all: MatrixRow[];
  groups: { name: string; first: number; length: number }[];
  /** For each run, its own atom in each row, if it has one. */
  atoms: (AtomId | null)[][];
}

/** The rows of the first run keep their order, and those that only others have follow in each group. */
export function joinRows(runs: MatrixRows[]): Rows {
  const byGroup = new Map<string, Map<string, MatrixRow>>();
  for (const { name, rows } of runs.flatMap(({ groups }) => groups)) {
    const known = byGroup.get(name) ?? new Map<string, MatrixRow>();
    for (const row of rows) if (!known.has(row.name)) known.set(row.name, row);
    byGroup.set(name, known);
  }
  const all = new Array<MatrixRow>();
  const groups = [...byGroup].map(([name, rows]) => {
    for (const row of rows.values()) all.push(row);
    return { name, first: all.length - rows.size, length: rows.size };
  });
  const atoms = runs.map((run) => {
    const own = new Map(run.groups.flatMap(({ rows }) => rows.map((it) => [it.name, it.atom])));
    return all.map(({ name }) => own.get(name) ?? null);
  });
  return { all, groups, atoms };
}
