// The benchmark's command line.

import { resolve } from "node:path";
import { parseArgs } from "node:util";

import { Failure } from "../scripts/shell.js";

export const SECTIONS = {
  auto: "coverage, time per stage, memory and iterations of `auto`",
  paper: "the same for `paper`, and how much faster `auto` is",
  pr2: "`auto` against the times that a table records for PR2",
  baseline: "time and memory of each family against another build, given by `--baseline`",
  check: "`fondant check` on the policies of `auto`",
  translator: "whole runs against Fast Downward's translator alone",
  browser: "both strategies in a worker in Chromium, and the cost of recording",
  expression: "the paper's key written as an expression, against the built-in one",
  layers: "the steps of `layers` against the tables",
  scaling: "generated tasks at one, ten and a hundred times their usual size",
  temporal: "a conjunction of 4 to 40 eventualities",
};
export type Section = keyof typeof SECTIONS;

const STRATEGIES = ["auto", "paper"] as const;
type Strategy = (typeof STRATEGIES)[number];

const USAGE = `Usage: npm run bench -- [OPTIONS]

  --sections A,B   which to run, in this order (default: all)
  --data FOLDER    the tables and their tasks (default: ../shared/benchmarks)
  --tables A,B     which of the folder's .tsv files (default: paper,public)
  --families A,B   only these families
  --strategies A,B those of the section browser (default: auto,paper)
  --sample N       only N tasks of each family, evenly spread and with its last
  --seconds S      the time limit of one run (default: 10)
  --memory MIB     the memory limit of one run (default: 1024)
  --budget S       start no new task after S seconds of one section; NAME=S,... for each its own.
                   Tasks run in a fixed shuffled order, so a section that is cut short is a fair sample.
  --binary FILE    default: target/release/fondant
  --baseline FILE  another build of the command, such as an earlier release
  --out FOLDER     gets report.md, runs.jsonl and cactus.svg (default: target/bench)

A table has the columns family, files, flags, expected and steps, and may have pr2_seconds. The
translator needs \`pip install fast-downward-translate\`, and a domain-determinized.pddl beside a task's domain.

Sections:
${Object.entries(SECTIONS)
  .map(([name, meaning]) => `  ${name.padEnd(12)}${meaning}`)
  .join("\n")}`;

export interface Settings {
  sections: Section[];
  data: string;
  tables: string[];
  families: string[] | undefined;
  strategies: Strategy[];
  sample: number;
  seconds: number;
  memory: number;
  /** In seconds. */
  budget(section: Section): number;
  binary: string;
  baseline: string | undefined;
  out: string;
}

function positive(flag: string, text: string): number {
  if (!(Number(text) > 0)) throw new Failure(`--${flag} takes a positive number, not "${text}"`);
  return Number(text);
}

function section(name: string): Section {
  if (!Object.hasOwn(SECTIONS, name)) throw new Failure(`there is no section "${name}"\n${USAGE}`);
  return name as Section;
}

function strategy(name: string): Strategy {
  const known = STRATEGIES.find((other) => other === name);
  if (!known) throw new Failure(`--strategies takes ${STRATEGIES.join(" and ")}, not "${name}"`);
  return known;
}

function budgets(text: string): Settings["budget"] {
  const named = new Map<Section, number>();
  let others = Infinity;
  for (const item of text.split(",")) {
    const [name = "", seconds] = item.split("=");
    if (seconds === undefined) others = positive("budget", name);
    else named.set(section(name), positive("budget", seconds));
  }
  return (name) => named.get(name) ?? others;
}

function parse(args: string[]) {
  const text = (fallback: string) => ({ type: "string", default: fallback }) as const;
  const options = {
    sections: text(Object.keys(SECTIONS).join()),
    data: text("../shared/benchmarks"),
    tables: text("paper,public"),
    families: { type: "string" },
    strategies: text(STRATEGIES.join()),
    sample: text("Infinity"),
    seconds: text("10"),
    memory: text("1024"),
    budget: text("Infinity"),
    binary: text("target/release/fondant"),
    baseline: { type: "string" },
    out: text("target/bench"),
    help: { type: "boolean", short: "h" },
  } as const;
  try {
    return parseArgs({ args, options }).values;
  } catch (error) {
    throw new Failure(`${(error as Error).message}\n${USAGE}`);
  }
}

/** Prints the usage and returns nothing if that is what was asked. */
export function readSettings(args: string[]): Settings | undefined {
  const values = parse(args);
  if (values.help) return void console.log(USAGE);
  return {
    sections: values.sections.split(",").map(section),
    data: resolve(values.data),
    tables: values.tables.split(","),
    families: values.families?.split(","),
    strategies: values.strategies.split(",").map(strategy),
    sample: positive("sample", values.sample),
    seconds: positive("seconds", values.seconds),
    memory: positive("memory", values.memory),
    budget: budgets(values.budget),
    binary: resolve(values.binary),
    baseline: values.baseline && resolve(values.baseline),
    out: resolve(values.out),
  };
}
