// The benchmark's command line.

import { resolve } from "node:path";
import { parseArgs } from "node:util";

import { Failure } from "../scripts/shell.js";

export const SECTIONS = {
  auto: "coverage, time per stage, memory and iterations of `auto`",
  paper: "the same for `paper`, and how much faster `auto` is",
  check: "`fondant check` on the policies of `auto`",
  translator: "whole runs against Fast Downward's translator alone",
  browser: "both strategies in a worker in Chromium, and the cost of recording",
  expression: "the paper's key written as an expression, against the built-in one",
  layers: "the steps of `layers` against the tables",
  scaling: "generated tasks at one, ten and a hundred times their usual size",
};
export type Section = keyof typeof SECTIONS;

const USAGE = `Usage: npm run bench -- [OPTIONS]

  --sections A,B   which to run, in this order (default: all)
  --data FOLDER    the tables and their tasks (default: ../shared/benchmarks)
  --tables A,B     which of the folder's .tsv files (default: paper,wide)
  --families A,B   only these families
  --sample N       only N tasks of each family, evenly spread and with its last
  --seconds S      the time limit of one run (default: 10)
  --memory MIB     the memory limit of one run (default: 1024)
  --budget S       start no new task after S seconds of one section; NAME=S,... for each its own.
                   Tasks run in a fixed shuffled order, so a section that is cut short is a fair sample.
  --binary FILE    default: target/release/fondant
  --out FOLDER     gets report.md, runs.jsonl and cactus.svg (default: target/bench)

A table has the columns family, files, flags, expected and steps. The translator needs
\`pip install fast-downward-translate\`, and a domain-determinized.pddl beside a task's domain.

Sections:
${Object.entries(SECTIONS)
  .map(([name, meaning]) => `  ${name.padEnd(12)}${meaning}`)
  .join("\n")}`;

export interface Settings {
  sections: Section[];
  data: string;
  tables: string[];
  families: string[] | undefined;
  sample: number;
  seconds: number;
  memory: number;
  /** In seconds. */
  budget(section: Section): number;
  binary: string;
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
    tables: text("paper,wide"),
    families: { type: "string" },
    sample: text("Infinity"),
    seconds: text("10"),
    memory: text("1024"),
    budget: text("Infinity"),
    binary: text("target/release/fondant"),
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
    sample: positive("sample", values.sample),
    seconds: positive("seconds", values.seconds),
    memory: positive("memory", values.memory),
    budget: budgets(values.budget),
    binary: resolve(values.binary),
    out: resolve(values.out),
  };
}
