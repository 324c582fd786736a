// How the page answers during and after a long run: `npm run bench:page -- [PARCELS]`.
// It reports the main thread's long tasks while solving and zooming, and the time from a jump to its
// drawing: with Watch open, with Matrix, and with World on the public triangle tireworld p40.

import { existsSync } from "node:fs";
import { availableParallelism, loadavg } from "node:os";
import { join } from "node:path";

import { chromium } from "@playwright/test";

import { serve } from "../pkg/dist/serve.js";
import { findChromium } from "../scripts/setup.js";
import { root } from "../scripts/shell.js";

/** @typedef {import("@playwright/test").Page} Page */

const JUMPS = 60;
/** Each doubles the width of a matrix's columns, so these lead from a million to one. */
const ZOOMS = 20;
const TRIANGLE = ["domain", "p40"].map((name) =>
  join(root, `../shared/benchmarks/public/triangle-tireworld/${name}.pddl`),
);
const TARGETS = { iterations: 100_000, jumpMilliseconds: 100 };

/**
 * A van that may not start, and parcels to deliver in any order. The task is weak, and under the
 * strategy `layers` each phase selects a set for every subset of the parcels.
 * @param {number} parcels
 */
function deliveries(parcels) {
  const names = Array.from({ length: parcels }, (_, parcel) => `p${parcel}`);
  const all = (/** @type {string} */ predicate) =>
    names.map((name) => `(${predicate} ${name})`).join(" ");
  return `(define (domain deliveries)
  (:requirements :non-deterministic)
  (:predicates (parked) (running) (loaded ?parcel) (delivered ?parcel))
  (:action start :precondition (parked) :effect (and (not (parked)) (oneof (running) (and))))
  (:action deliver
    :parameters (?parcel)
    :precondition (and (running) (loaded ?parcel))
    :effect (and (not (loaded ?parcel)) (delivered ?parcel))))
(define (problem round) (:domain deliveries)
  (:objects ${names.join(" ")})
  (:init (parked) ${all("loaded")})
  (:goal (and ${all("delivered")})))`;
}

/**
 * The lengths of the main thread's tasks of 50 ms or more, during `work` and just after it.
 * @param {Page} page
 * @param {() => Promise<unknown>} work
 */
async function longTasks(page, work) {
  const lengths = await page.evaluateHandle(() => {
    /** @type {number[]} */
    const found = [];
    new PerformanceObserver((list) =>
      found.push(...list.getEntries().map((task) => task.duration)),
    ).observe({ type: "longtask" });
    return found;
  });
  await work();
  await page.waitForTimeout(500);
  return lengths.jsonValue();
}

/**
 * Waits without Playwright's locators, whose own work in the page would count.
 * @param {Page} page
 * @param {string} selector
 */
function appears(page, selector) {
  const waiting = { polling: 50, timeout: 0 };
  return page.waitForFunction((wanted) => !!document.querySelector(wanted), selector, waiting);
}

/**
 * In the page: moves the slider, and times until all of `parts` are painted.
 * @param {{ at: number, parts: string[] }} jump
 */
async function timeJump({ at, parts }) {
  const frame = () => new Promise(requestAnimationFrame);
  const slider = /** @type {HTMLInputElement} */ (document.querySelector("[aria-label=Timeline]"));
  const start = performance.now();
  slider.valueAsNumber = at;
  slider.dispatchEvent(new Event("input", { bubbles: true }));
  do await frame();
  while (!parts.every((part) => document.querySelector(part)));
  // A task that is queued in a frame runs after the frame is painted.
  await new Promise((painted) => setTimeout(painted));
  const pool = Number(document.querySelector("[data-testid=pool]")?.getAttribute("data-length"));
  return { milliseconds: performance.now() - start, pool };
}

/**
 * @param {Page} page
 * @param {(at: number) => string[]} partsAt What is on screen once an iteration is drawn.
 */
async function jumpAbout(page, partsAt) {
  const slider = page.getByRole("slider", { name: "Timeline" });
  const iterations = Number(await slider.getAttribute("max"));
  const jumps = [];
  for (let jump = 1; jump <= JUMPS; jump++) {
    // Multiples of the golden ratio spread evenly, and each lies far from the one before.
    const at = Math.floor(((jump * 0.618034) % 1) * iterations);
    jumps.push(await page.evaluate(timeJump, { at, parts: partsAt(at) }));
  }
  const times = jumps.map((jump) => Math.round(jump.milliseconds)).sort((a, b) => a - b);
  const pool = Math.max(...jumps.map((jump) => jump.pool));
  return { iterations, pool, median: times[JUMPS / 2], slowest: Math.max(...times) };
}

/**
 * In as far as it goes, and out again.
 * @param {Page} page
 */
async function zoomAbout(page) {
  await page.locator(".picture-canvas > svg").focus();
  return longTasks(page, async () => {
    for (const key of "+".repeat(ZOOMS) + "-".repeat(ZOOMS)) {
      await page.keyboard.press(key);
      await page.waitForTimeout(60);
    }
  });
}

/**
 * @typedef {object} Trial
 * @property {string} tab
 * @property {string} strategy
 * @property {Parameters<import("@playwright/test").Locator["setInputFiles"]>[0]} files
 * @property {string} ended What is on screen once the run has ended and is drawn.
 * @property {(at: number) => string[]} [partsAt] With a timeline.
 * @property {boolean} [zooms]
 */

/**
 * @param {Page} page
 * @param {Trial} trial
 */
async function measure(page, { tab, strategy, files, ended, partsAt, zooms }) {
  await page.locator("[data-activity=done]").waitFor();
  await page.getByRole("tab", { name: tab, exact: true }).first().click();
  const opener = page.getByRole("button", { name: "Task", exact: true, pressed: false });
  if (await opener.isVisible()) await opener.click();
  await page.getByRole("radio", { name: strategy }).click();
  const before = await page.getByTestId("picture").elementHandle();
  await page.locator("input[type=file]").setInputFiles(files);
  const start = performance.now();
  const solving = await longTasks(page, async () => {
    await page.getByRole("button", { name: "Solve" }).click();
    await before?.waitForElementState("hidden");
    await appears(page, ended);
  });
  const seconds = (performance.now() - start) / 1000;
  const jumps = partsAt && (await jumpAbout(page, partsAt));
  const zooming = zooms ? await zoomAbout(page) : undefined;
  const long = [...solving, ...(zooming ?? [])];
  const jumpsWell =
    !jumps || (jumps.iterations >= TARGETS.iterations && jumps.slowest <= TARGETS.jumpMilliseconds);
  if (long.length > 0 || !jumpsWell) process.exitCode = 1;
  return {
    iterations: jumps?.iterations,
    "seconds to solve": Math.round(seconds),
    "largest pool jumped to": jumps?.pool || undefined,
    "tasks over 50 ms while solving": solving.length,
    "tasks over 50 ms while zooming": zooming?.length,
    "longest of those, ms": Math.max(0, ...long),
    "median jump, ms": jumps?.median,
    [`slowest of ${JUMPS} jumps, ms`]: jumps?.slowest,
    "load average / cores": `${loadavg()[0]?.toFixed(1)} / ${availableParallelism()}`,
  };
}

const buffer = Buffer.from(deliveries(Number(process.argv[2] ?? 16)));
const longRun = {
  strategy: "Layers",
  files: { name: "deliveries.pddl", mimeType: "text/plain", buffer },
  ended: "[data-verdict=weak][data-activity=done]",
};
/** @type {Trial[]} */
const trials = [
  {
    ...longRun,
    tab: "Watch",
    partsAt: (at) => [
      ...["story", "antichain", "pool"].map((part) => `[data-testid=${part}][data-at="${at}"]`),
      `[data-testid=picture] [aria-label$="iteration ${at}"] .glow`,
    ],
  },
  {
    ...longRun,
    tab: "Matrix",
    ended: `body:has(${longRun.ended}) [data-picture=matrix][data-ready=true]`,
    partsAt: (at) => [`[data-picture=matrix] [data-at="${at}"]`],
    zooms: true,
  },
];
if (TRIANGLE.every(existsSync)) {
  const ended = "body:has([data-activity=done]) .world-ground .move";
  trials.push({ tab: "World", strategy: "Auto", files: TRIANGLE, ended, zooms: true });
} else {
  console.warn(`World is skipped, since there is no ${TRIANGLE[1]}.`);
}

const server = await serve(join(root, "www/dist"), 0);
const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
try {
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  /** @type {Record<string, Record<string, unknown>>} */
  const table = {};
  for (const trial of trials) {
    const page = await browser.newPage({
      viewport: { width: 1440, height: 900 },
      serviceWorkers: "block",
    });
    await page.goto(`http://127.0.0.1:${port}/`);
    for (const [figure, value] of Object.entries(await measure(page, trial))) {
      table[figure] = { ...table[figure], ...(value !== undefined && { [trial.tab]: value }) };
    }
    await page.close();
  }
  console.table(table);
} finally {
  await browser.close();
  server.close();
}
