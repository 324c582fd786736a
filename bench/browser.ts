// The tables in a worker in Chromium.

import { readFileSync } from "node:fs";
import type { AddressInfo } from "node:net";

import { chromium, type Page } from "@playwright/test";

import type { Source, Strategy } from "../pkg/src/index.ts";
import { serve } from "../pkg/src/serve.ts";
import { findChromium } from "../scripts/setup.js";
import { root } from "../scripts/shell.js";
import { type Bench, LONG_ENOUGH, PAPER, seconds } from "./bench.ts";
import { groupBy, type Task } from "./tasks.ts";
import { figure, list, paragraphs, ratioTable, sum, table } from "./text.ts";

export interface Job {
  mode: "package" | "recorded" | "unrecorded";
  sources: Source[];
  strategy: Strategy;
  dropNoopOutcomes: boolean;
  seconds: number;
  memory: number;
}

export interface Timing {
  finished: boolean;
  verdict: string;
  iterations: number;
  seconds: number;
}

interface Row {
  task: Task;
  strategy: Strategy;
  timing: Timing;
  /** Ratios, where the native run was long enough and both sides ended. */
  wasm: number[];
  recording: number[];
}

/** Runs in the page. One worker serves all jobs, so the module is warm, unless a job overruns. */
function askWorker(job: Job): Promise<Timing | string> {
  const home = globalThis as { worker?: Worker };
  const worker = (home.worker ??= new Worker("worker.js", { type: "module" }));
  return new Promise((answer) => {
    const abandon = (cause: string): void => {
      worker.terminate();
      delete home.worker;
      answer(cause);
    };
    const timer = setTimeout(() => abandon("it overran its limit"), job.seconds * 1000 + 20_000);
    worker.onerror = () => abandon("the worker failed");
    worker.onmessage = ({ data }: MessageEvent<Timing | string>) => {
      clearTimeout(timer);
      answer(data);
    };
    worker.postMessage(job);
  });
}

async function measure(bench: Bench, page: Page, task: Task, strategy: Strategy): Promise<Row[]> {
  const native = bench.solve(task, strategy === "paper" ? PAPER : []);
  if (!native.finished) return [];
  const time = async (mode: Job["mode"], slack: number): Promise<Timing> => {
    const answer = await page.evaluate(askWorker, {
      mode,
      sources: task.files.map((name) => ({ name, text: readFileSync(name, "utf8") })),
      strategy,
      dropNoopOutcomes: task.flags.includes("--drop-noop-outcomes"),
      seconds: bench.settings.seconds * slack,
      memory: bench.settings.memory,
    });
    const contender = `${strategy} in Chromium, ${mode}`;
    if (typeof answer === "string") {
      bench.faults.push(`${task.name}, ${contender}: ${answer}`);
      return { finished: false, verdict: "unknown", iterations: 0, seconds: NaN };
    }
    bench.log(task, contender, answer);
    bench.judge(task, contender, answer.verdict);
    if (answer.finished && answer.iterations !== native.summary?.iterations) {
      bench.faults.push(`${task.name}, ${contender}: not the iterations of the native run`);
    }
    return answer;
  };
  const row: Row = { task, strategy, timing: await time("package", 1), wasm: [], recording: [] };
  if (row.timing.finished && seconds(native) > LONG_ENOUGH) {
    row.wasm.push(row.timing.seconds / seconds(native));
    const [plain, recorded] = [await time("unrecorded", 2), await time("recorded", 2)];
    if (plain.finished && recorded.finished) row.recording.push(recorded.seconds / plain.seconds);
  }
  return [row];
}

function describe(bench: Bench, rows: Row[], version: string): string {
  const times = (members: Row[]): number[] =>
    members.filter((row) => row.timing.finished).map((row) => row.timing.seconds);
  const ratios: [string, number[]][] = [];
  for (const [strategy, members] of groupBy(rows, (row) => row.strategy)) {
    bench.curves.set(`${strategy} in Chromium`, times(members));
    ratios.push([`${strategy}: wasm / native`, members.flatMap((row) => row.wasm)]);
    ratios.push([`${strategy}: recorded / unrecorded`, members.flatMap((row) => row.recording)]);
  }
  const groups = groupBy(rows, (row) => `${row.strategy} on ${row.task.table}`);
  const coverage = [...groups].map(([name, members]) => {
    const ended = times(members);
    return [name, members.length, ended.length, figure(sum(ended)), figure(Math.max(...ended))];
  });
  const unfinished = rows.filter((row) => !row.timing.finished);
  return paragraphs(
    `Chromium ${version}, on the tasks that end natively, with a warm module. Ratios are of those that take over ${LONG_ENOUGH} s natively.`,
    table(["tasks", "run", "complete", "seconds", "slowest"], coverage.sort()),
    ratioTable(ratios),
    list(
      "Not complete",
      unfinished.map((row) => `${row.task.name} under ${row.strategy}`),
    ),
  );
}

export async function browser(bench: Bench): Promise<string> {
  const instance = await chromium.launch({ executablePath: findChromium() });
  const server = await serve(root, 0);
  try {
    const page = await instance.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/bench/blank.html`);
    const rows: Row[] = [];
    for (const strategy of bench.settings.strategies) {
      for (const task of bench.inBudget(bench.tasks)) {
        rows.push(...(await measure(bench, page, task, strategy)));
      }
    }
    return describe(bench, rows, instance.version());
  } finally {
    await instance.close();
    server.close();
  }
}
