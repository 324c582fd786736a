// The sections that run the command on the tables.

import { rmSync, statSync } from "node:fs";

import { type Bench, LONG_ENOUGH, PAPER, type Run, seconds, STAGES } from "./bench.ts";
import { groupBy, type Task } from "./tasks.ts";
import { type Cell, figure, list, mebibytes, paragraphs, ratioTable, sum, table } from "./text.ts";

/** The paper's two keys, spelled out down to the terms of an atom. */
const WRITTEN_KEYS = [
  ["--key", "sum(max(0, h_s - h_b)) + sum(penalty), outside, size"],
  ["--weak-key", "size, outside"],
].flat();

/** How many times the limits of a run are allowed for writing its policy, and for checking it. */
const CHECK_SLACK = 4;

function hasVerdict({ summary }: Run): boolean {
  return summary !== undefined && summary.verdict !== "unknown";
}

function coverageRow(name: string, runs: Run[]): Cell[] {
  const summaries = runs.flatMap((run) => (run.finished && run.summary ? [run.summary] : []));
  const times = (stage: (typeof STAGES)[number] | "total"): number[] =>
    summaries.map((summary) => summary.seconds[stage]);
  return [
    name,
    runs.length,
    runs.filter(hasVerdict).length,
    summaries.length,
    ...(["read", "prepare", "search"] as const).map((stage) => figure(sum(times(stage)))),
    figure(Math.max(...times("total"))),
    mebibytes(Math.max(...summaries.map((summary) => summary.peak_memory_bytes))),
    sum(summaries.map((summary) => summary.iterations)),
  ];
}

function coverage(bench: Bench, contender: string, runs: Run[]): string {
  for (const [name, members] of groupBy(runs, (run) => run.task.table)) {
    bench.curves.set(`${contender} on ${name}`, members.filter((run) => run.finished).map(seconds));
  }
  const rows = (name: (task: Task) => string): Cell[][] =>
    [...groupBy(runs, (run) => name(run.task))]
      .sort(([first], [second]) => first.localeCompare(second))
      .map(([group, members]) => coverageRow(group, members));
  const counts = ["tasks", "run", "verdicts", "complete"];
  return paragraphs(
    `Ran ${runs.length} of ${bench.tasks.length}. Times are in seconds, and with the iterations are summed over the complete runs.`,
    table(
      [...counts, "read", "prepare", "search", "slowest", "peak MiB", "iterations"],
      [...rows((task) => `${task.table}/${task.family}`), ...rows((task) => `**${task.table}**`)],
    ),
  );
}

export function auto(bench: Bench): string {
  const runs = Array.from(bench.inBudget(bench.tasks), (task) => bench.solve(task));
  const names = (test: (run: Run) => boolean): string[] =>
    runs.filter(test).map((run) => `${run.task.name} ${run.summary?.verdict ?? "refused"}`);
  return paragraphs(
    coverage(bench, "auto", runs),
    list(
      "Not complete",
      names((run) => !run.finished),
    ),
    list(
      "Verdicts that the tables leave open",
      names((run) => hasVerdict(run) && run.task.expected.length > 1),
    ),
  );
}

export function paper(bench: Bench): string {
  const runs = Array.from(bench.inBudget(bench.tasks), (task) => bench.solve(task, PAPER));
  // A run that stopped early for want of memory says nothing of its time.
  const slow = runs.filter(
    (run) => seconds(run) > LONG_ENOUGH && (run.finished || run.summary?.limit === "time"),
  );
  const ratios = [...groupBy(slow, (run) => run.task.table)].map(
    ([name, members]): [string, number[]] => [
      `paper / auto on ${name}`,
      members.map((run) => seconds(run) / seconds(bench.solve(run.task))),
    ],
  );
  return paragraphs(
    coverage(bench, "paper", runs),
    `On tasks that take \`paper\` over ${LONG_ENOUGH} s. A run that hit the time limit counts as taking that long.`,
    ratioTable(ratios),
  );
}

export interface Checked {
  accepted: boolean;
  seconds: number;
  bytes: number;
}

/** Solves the task again with a policy file, and checks that. */
export function solveAndCheck(bench: Bench, task: Task, flags: string[]): Checked {
  const file = bench.path("scratch", "policy.json");
  const run = bench.solveOnce(task, [...flags, "--policy", file], CHECK_SLACK);
  if (!run.summary?.policy_written) {
    bench.faults.push(`${task.name}: no policy was written`);
    return { accepted: false, seconds: 0, bytes: 0 };
  }
  const { code, err, wall } = bench.fondant("check", task, ["--policy", file], CHECK_SLACK);
  const checked = { accepted: code === 0, seconds: wall, bytes: statSync(file).size };
  rmSync(file);
  bench.log(task, ["check", ...flags].join(" "), checked);
  if (code !== 0) bench.faults.push(`${task.name}: check exits ${code}: ${err.split("\n")[0]}`);
  return checked;
}

export function check(bench: Bench): string {
  const results: (Checked & { group: string })[] = [];
  for (const task of bench.inBudget(bench.tasks)) {
    const run = bench.solve(task);
    const add = (kind: string, flags: string[]): number =>
      results.push({ group: `${task.table}, ${kind}`, ...solveAndCheck(bench, task, flags) });
    if (run.finished) add("complete", []);
    // For the other verdicts, both files are the same.
    if (run.summary?.verdict === "weak") add("weak verdict only", ["--verdict-only"]);
  }
  const rows = [...groupBy(results, (result) => result.group)].map(([group, members]) => [
    group,
    members.length,
    members.filter((member) => member.accepted).length,
    figure(sum(members.map((member) => member.seconds))),
    figure(Math.max(...members.map((member) => member.seconds))),
    mebibytes(Math.max(...members.map((member) => member.bytes))),
  ]);
  return table(
    ["policies", "checked", "accepted", "seconds", "slowest", "largest MiB"],
    rows.sort(),
  );
}

export function expression(bench: Bench): string {
  const ratios: number[] = [];
  for (const task of bench.inBudget(bench.tasks)) {
    const builtIn = bench.solve(task, PAPER);
    if (!builtIn.finished || seconds(builtIn) < LONG_ENOUGH) continue;
    const written = bench.solve(task, [...PAPER, ...WRITTEN_KEYS]);
    ratios.push(seconds(written) / seconds(builtIn));
    if (written.finished && written.summary?.iterations !== builtIn.summary?.iterations) {
      bench.faults.push(`${task.name}: the written key selects other sets than the built-in one`);
    }
  }
  return paragraphs(
    `On tasks that \`paper\` ends in over ${LONG_ENOUGH} s.`,
    ratioTable([["written / built-in", ratios]]),
  );
}

export function layers(bench: Bench): string {
  const tasks = bench.tasks.filter((task) => task.steps !== null);
  const runs = Array.from(bench.inBudget(tasks), (task) =>
    bench.solveOnce(task, ["--strategy", "layers"]),
  );
  const ended = runs.filter((run) => run.finished);
  const wrong = ended.filter((run) => run.summary?.steps !== run.task.steps);
  for (const { task, summary } of wrong) {
    bench.faults.push(`${task.name}, layers: ${summary?.steps} steps, not ${task.steps}`);
  }
  const counts = [tasks.length, runs.length, ended.length, ended.length - wrong.length];
  return table(["rows with steps", "run", "ended", "equal"], [counts]);
}
