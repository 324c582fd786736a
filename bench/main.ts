// The benchmark. Its report is written again after each section, so a run can be stopped early.

import { rmSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";

import { Failure, say } from "../scripts/shell.js";
import { Bench } from "./bench.ts";
import { browser } from "./browser.ts";
import { cactus } from "./cactus.ts";
import { auto, check, expression, layers, paper } from "./native.ts";
import { baseline, pr2 } from "./rivals.ts";
import { scaling } from "./scaling.ts";
import { readSettings, type Section, type Settings } from "./settings.ts";
import { temporal } from "./temporal.ts";
import { paragraphs } from "./text.ts";
import { translator } from "./translator.ts";

const RUNNERS: Record<Section, (bench: Bench) => string | Promise<string>> = {
  auto,
  paper,
  pr2,
  baseline,
  check,
  translator,
  browser,
  expression,
  layers,
  scaling,
  temporal,
};

async function main(settings: Settings, args: string[]): Promise<void> {
  const bench = new Bench(settings);
  const report = [
    "# Benchmark",
    `\`npm run bench -- ${args.join(" ")}\` on ${cpus()[0]?.model}, one run at a time, each with ${settings.seconds} s and ${settings.memory} MiB. A native run that takes under 0.1 s is the best of three.`,
    "![Cactus plot](cactus.svg)",
  ];
  for (const section of settings.sections) {
    const started = performance.now();
    say(`running the section ${section}`);
    bench.begin(section);
    const body = await RUNNERS[section](bench);
    const text = `## ${section} (${Math.round((performance.now() - started) / 1000)} s)\n\n${body}`;
    console.log(`${text}\n`);
    report.push(text);

    const faults = [...new Set(bench.faults)].map((fault) => `- ${fault}`).join("\n") || "None.";
    writeFileSync(bench.path("report.md"), `${paragraphs(...report, "## Faults", faults)}\n`);
    writeFileSync(bench.path("cactus.svg"), cactus(bench.curves, settings.seconds));
  }
  rmSync(bench.path("scratch"), { recursive: true });
  say(`the report is ${bench.path("report.md")}`);
  if (bench.faults.length > 0) throw new Failure([...new Set(bench.faults)].join("\n"));
}

const args = process.argv.slice(2);
const settings = readSettings(args);
if (settings) await main(settings, args);
