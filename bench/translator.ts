// Other FOND planners begin by running Fast Downward's translator, so its time is a floor for theirs.

import { existsSync } from "node:fs";
import { devNull } from "node:os";
import { dirname, join } from "node:path";

import { probe } from "../scripts/shell.js";
import type { Bench, Run } from "./bench.ts";
import type { Task } from "./tasks.ts";
import { figure, list, paragraphs, ratioTable, table } from "./text.ts";

const PYTHON = process.env.PYTHON ?? "python3";
const MODULE = "fast_downward.translate";

function determinized(task: Task): string {
  return join(dirname(task.files[0] ?? ""), "domain-determinized.pddl");
}

export function translator(bench: Bench): string {
  if (probe(PYTHON, ["-c", `import ${MODULE}`]) === null) {
    return "Skipped: it needs `pip install fast-downward-translate`.";
  }
  const tasks = bench.tasks.filter((task) => existsSync(determinized(task)));
  tasks.sort((first, second) => Number(second.isLastOfFamily) - Number(first.isLastOfFamily));
  const pairs: { ours: Run; theirs: number; timedOut: boolean }[] = [];
  const refused: string[] = [];
  for (const task of bench.inBudget(tasks)) {
    const args = ["-m", MODULE, determinized(task), ...task.files.slice(1), "--sas-file", devNull];
    const { code, wall, timedOut } = bench.spawn(PYTHON, args, bench.settings.seconds);
    bench.log(task, "translator", { code, wall, timedOut });
    if (code === 0 || timedOut) pairs.push({ ours: bench.solve(task), theirs: wall, timedOut });
    else refused.push(task.name);
  }
  const ended = pairs.filter((pair) => !pair.timedOut).map((pair) => pair.theirs);
  bench.curves.set("translator alone", ended);

  const slow = pairs.filter((pair) => pair.theirs > 1);
  const largest = pairs.filter((pair) => pair.ours.task.isLastOfFamily);
  const rows = largest.map(({ ours, theirs, timedOut }) => {
    const read = ours.summary?.seconds.read ?? NaN;
    const over = timedOut ? "over " : "";
    return [ours.task.name, over + figure(theirs), figure(read), over + figure(theirs / read)];
  });
  return paragraphs(
    `Ran ${pairs.length + refused.length} of ${tasks.length}, the last of each family first. Both sides are timed as whole processes. A run that hit the time limit counts as taking that long.`,
    ratioTable([
      [
        "translator / our whole run, where it takes over 1 s",
        slow.map(({ ours, theirs }) => theirs / ours.wall),
      ],
    ]),
    table(["task", "translator, s", "our parsing and grounding, s", "ratio"], rows.sort()),
    list("The translator failed on", refused),
  );
}
