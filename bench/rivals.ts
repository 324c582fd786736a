// The sections that set the command beside another planner, or another build of itself.

import { type Bench, type Run, seconds } from "./bench.ts";
import { groupBy } from "./tasks.ts";
import { figure, list, paragraphs, ratioTable, sum, table } from "./text.ts";

/** On the clock with the start of the process, as PR2's times are. */
export function pr2(bench: Bench): string {
  const recorded = bench.tasks.filter((task) => task.pr2Seconds !== undefined);
  if (recorded.length === 0) return "No table records times of PR2.";
  const tables = new Set(recorded.map((task) => task.table));
  const tasks = bench.tasks.filter((task) => tables.has(task.table));
  const runs = Array.from(bench.inBudget(tasks), (task) => bench.solve(task));
  const theirs = runs.flatMap(({ task }) => task.pr2Seconds ?? []);
  bench.curves.set(
    "Fondant",
    runs.filter((run) => run.finished).map((run) => run.wall),
  );
  bench.curves.set("PR2, as recorded", theirs);
  const ratios = runs.flatMap(({ task, wall }) =>
    task.pr2Seconds ? [task.pr2Seconds / wall] : [],
  );
  const open = runs.filter((run) => !run.finished);
  return paragraphs(
    `Of ${runs.length} tasks, \`auto\` ends ${runs.length - open.length} and PR2 ${theirs.length}.`,
    ratioTable([["PR2 / auto", ratios]]),
    list(
      "Not complete",
      open.map(({ task }) => task.name + (task.pr2Seconds ? " (PR2 ends it)" : "")),
    ),
  );
}

export function baseline(bench: Bench): string {
  const binary = bench.settings.baseline;
  if (binary === undefined) return "No `--baseline` was given.";
  const pairs = Array.from(bench.inBudget(bench.tasks), (task) => ({
    group: `${task.table}/${task.family}`,
    ours: bench.solve(task),
    theirs: bench.solve(task, [], binary),
  }));
  const time = (runs: Run[]): number =>
    sum(runs.map((run) => (run.finished ? seconds(run) : bench.settings.seconds)));
  const peak = (runs: Run[]): number =>
    Math.max(...runs.map((run) => run.summary?.peak_memory_bytes ?? 0));
  const ended = (runs: Run[]): number => runs.filter((run) => run.finished).length;
  const rows = [...groupBy(pairs, (pair) => pair.group)].map(([group, members]) => {
    const [ours, theirs] = [members.map((pair) => pair.ours), members.map((pair) => pair.theirs)];
    const figures = [time(ours), time(ours) / time(theirs), peak(ours) / peak(theirs)];
    return [group, members.length, ended(ours), ended(theirs), ...figures.map(figure)];
  });
  return paragraphs(
    "Times are summed over a family, and a run that does not end counts as taking the time limit.",
    table(
      [
        "tasks",
        "run",
        "complete",
        "in the baseline",
        "seconds",
        "time / baseline",
        "peak memory / baseline",
      ],
      rows.sort(),
    ),
  );
}
