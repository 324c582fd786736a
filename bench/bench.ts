// What the sections share: the tasks, the runs so far, and the faults that were seen.

import { spawnSync } from "node:child_process";
import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import type { Solution } from "../pkg/src/index.ts";
import { Failure } from "../scripts/shell.js";
import type { Section, Settings } from "./settings.ts";
import { readTasks, type Task } from "./tasks.ts";

export const STAGES = ["read", "prepare", "search", "export"] as const;

/** The JSON of `fondant solve`. */
interface Summary extends Omit<Solution, "limit"> {
  limit: "time" | "memory" | null;
  policy_written: boolean;
  seconds: Record<(typeof STAGES)[number] | "total", number>;
  peak_memory_bytes: number;
}

export interface Run {
  task: Task;
  /** Whether it did all that it was asked within the limits. */
  finished: boolean;
  /** On the clock, with the start of the process. */
  wall: number;
  /** Absent if the command printed none. */
  summary?: Summary;
}

export interface Exit {
  code: number | null;
  timedOut: boolean;
  out: string;
  err: string;
  wall: number;
}

/** A run is made up to this many times while they take under `REPEAT_SECONDS` in all. */
const MOST_REPEATS = 3;
const REPEAT_SECONDS = 0.3;

export class Bench {
  readonly tasks: Task[];
  /** Wrong verdicts, rejected policies and crashes. */
  readonly faults: string[] = [];
  /** For the cactus plot: the seconds of each finished task, by contender. */
  readonly curves = new Map<string, number[]>();
  private readonly runs = new Map<string, Run>();
  private deadline = Infinity;

  constructor(readonly settings: Settings) {
    this.tasks = readTasks(settings);
    mkdirSync(this.path("scratch"), { recursive: true });
    writeFileSync(this.path("runs.jsonl"), "");
  }

  path(...names: string[]): string {
    return join(this.settings.out, ...names);
  }

  begin(section: Section): void {
    this.deadline = performance.now() + this.settings.budget(section) * 1000;
  }

  /** The items, for as long as the section's budget lasts. */
  *inBudget<T>(items: readonly T[]): Generator<T> {
    for (const item of items) {
      if (performance.now() > this.deadline) return;
      yield item;
    }
  }

  log(task: Task, contender: string, figures: object): void {
    const line = JSON.stringify({ task: task.name, contender, ...figures });
    appendFileSync(this.path("runs.jsonl"), `${line}\n`);
  }

  judge(task: Task, contender: string, verdict: string): void {
    if (verdict === "unknown" || task.expected.includes(verdict)) return;
    this.faults.push(`${task.name}, ${contender}: ${verdict}, not ${task.expected.join(" or ")}`);
  }

  spawn(program: string, args: string[], seconds: number): Exit {
    const started = performance.now();
    const { status, stdout, stderr, error } = spawnSync(program, args, {
      cwd: this.path("scratch"),
      encoding: "utf8",
      timeout: Math.ceil(seconds * 1000),
      killSignal: "SIGKILL",
      maxBuffer: 1 << 26,
    });
    const wall = (performance.now() - started) / 1000;
    const timedOut = (error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT";
    if (error && !timedOut) throw new Failure(`cannot run ${program}: ${error.message}`);
    return { code: status, timedOut, out: stdout, err: stderr, wall };
  }

  /** Runs a command of `fondant` on a task, with `slack` times the limits. */
  fondant(
    command: string,
    task: Task,
    flags: string[],
    slack = 1,
    binary = this.settings.binary,
  ): Exit {
    const { seconds, memory } = this.settings;
    const limits = [`--time-limit=${seconds * slack}`, `--memory-limit=${memory * slack}`];
    const args = [command, ...task.files, ...task.flags, ...limits, ...flags];
    return this.spawn(binary, args, seconds * slack + 5);
  }

  solveOnce(task: Task, flags: string[], slack = 1, binary?: string): Run {
    // Unless they name another, the tables' verdicts are those of the paper's solution.
    const solution = [...task.flags, ...flags].includes("--solution") ? [] : STRONG;
    const { code, out, err, wall } = this.fondant(
      "solve",
      task,
      ["--json", ...solution, ...flags],
      slack,
      binary,
    );
    const summary = out ? (JSON.parse(out) as Summary) : undefined;
    const contender = binary ?? (flags.join(" ") || "auto");
    if (summary) this.judge(task, contender, summary.verdict);
    // A task past a stated limit on input is undecided, and no fault.
    else if (!err.includes("past the limit")) {
      this.faults.push(`${task.name}, ${contender}: exit ${code}: ${err.split("\n")[0]}`);
    }
    this.log(task, contender, { code, wall, ...summary });
    return { task, finished: code === 0 || code === 11, wall, summary };
  }

  /** The fastest of a few runs, which is remembered for later sections. */
  solve(task: Task, flags: string[] = [], binary?: string): Run {
    const key = JSON.stringify([task.name, flags, binary]);
    let best = this.runs.get(key);
    if (best) return best;
    best = this.solveOnce(task, flags, 1, binary);
    for (let count = 2; count <= MOST_REPEATS && best.wall * count < REPEAT_SECONDS; count++) {
      const again = this.solveOnce(task, flags, 1, binary);
      if (again.wall < best.wall) best = again;
    }
    this.runs.set(key, best);
    return best;
  }
}

const STRONG = ["--solution", "strong"];
export const PAPER = ["--strategy", "paper"];
/** Ratios leave out quicker runs, which are mostly noise. */
export const LONG_ENOUGH = 0.1;

/** By the command's own clock. */
export function seconds(run: Run): number {
  return run.summary?.seconds.total ?? run.wall;
}
