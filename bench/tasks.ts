// The rows of the tables.

import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

import { say } from "../scripts/shell.js";
import type { Settings } from "./settings.ts";

export interface Task {
  table: string;
  family: string;
  /** Unique among all tables. */
  name: string;
  files: string[];
  flags: string[];
  /** The verdicts that the table allows. */
  expected: string[];
  /** The least worst-case number of steps, where the table has it. */
  steps: number | null;
  /** How long the planner PR2 took, where the table records that it ended. */
  pr2Seconds?: number;
  /** Tables list a family from small to large. */
  isLastOfFamily: boolean;
}

export function groupBy<T>(items: readonly T[], key: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(key(item), [...(groups.get(key(item)) ?? []), item]);
  return groups;
}

function readTable(folder: string, table: string): Task[] {
  const path = join(folder, `${table}.tsv`);
  if (!existsSync(path)) {
    say(`skipping the table ${path}, which is not there`);
    return [];
  }
  const lines = readFileSync(path, "utf8").trim().split(/\r?\n/);
  const [header = [], ...rows] = lines.map((line) => line.split("\t"));
  return rows.map((row) => {
    const cell = (name: string): string => row[header.indexOf(name)] ?? "-";
    const words = (name: string): string[] => (cell(name) === "-" ? [] : cell(name).split(" "));
    return {
      table,
      family: cell("family"),
      name: `${table}/${cell("family")}/${basename(words("files").at(-1) ?? "")}`,
      files: words("files").map((file) => join(folder, file)),
      flags: words("flags"),
      expected: cell("expected").split("|"),
      steps: cell("steps") === "-" ? null : Number(cell("steps")),
      pr2Seconds: cell("pr2_seconds") === "-" ? undefined : Number(cell("pr2_seconds")),
      isLastOfFamily: false,
    };
  });
}

function sample(family: Task[], most: number): Task[] {
  const share = Math.min(1, most / family.length);
  const kept = family.filter(
    (_, place) => Math.floor((place + 1) * share + 1e-9) > Math.floor(place * share + 1e-9),
  );
  return kept.map((task) => ({ ...task, isLastOfFamily: task === family.at(-1) }));
}

/** The chosen tasks, in a shuffled order that is the same in every run. */
export function readTasks({ data, tables, families, sample: most }: Settings): Task[] {
  const all = tables.flatMap((table) => readTable(data, table));
  const chosen = all.filter((task) => families?.includes(task.family) ?? true);
  const groups = groupBy(chosen, (task) => `${task.table}/${task.family}`);
  const hash = (task: Task): string => createHash("sha256").update(task.name).digest("hex");
  const tasks = [...groups.values()].flatMap((family) => sample(family, most));
  return tasks.sort((first, second) => (hash(first) < hash(second) ? -1 : 1));
}
