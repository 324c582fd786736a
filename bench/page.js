// How the page answers during and after a long run: `npm run bench:page -- [PARCELS]`.
// It reports the main thread's long tasks while solving, and the time from a jump to its drawing.

import { availableParallelism, loadavg } from "node:os";
import { join } from "node:path";

import { chromium } from "@playwright/test";

import { serve } from "../pkg/dist/serve.js";
import { findChromium } from "../scripts/setup.js";
import { root } from "../scripts/shell.js";

const JUMPS = 60;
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

/** In the page: the lengths of the tasks of 50 ms or more, from now until the next run ends. */
async function longTasksWhileSolving() {
  /** @type {number[]} */
  const lengths = [];
  const observer = new PerformanceObserver((list) =>
    lengths.push(...list.getEntries().map((task) => task.duration)),
  );
  observer.observe({ type: "longtask" });
  const pause = (/** @type {number} */ milliseconds) =>
    new Promise((wake) => setTimeout(wake, milliseconds));
  const ended = () => document.querySelector("[data-verdict=weak][data-activity=done]");
  while (!ended()) await pause(50);
  await pause(500);
  observer.disconnect();
  return lengths;
}

/**
 * In the page: moves the slider, and times until the sentence, both lists and the picture are painted.
 * @param {number} at
 */
async function timeJump(at) {
  const frame = () => new Promise(requestAnimationFrame);
  const slider = /** @type {HTMLInputElement} */ (document.querySelector("[aria-label=Timeline]"));
  const parts = ["story", "antichain", "pool"].map(
    (part) => `[data-testid=${part}][data-at="${at}"]`,
  );
  const picture = `[data-testid=picture] [aria-label$="iteration ${at}"] .glow`;
  const start = performance.now();
  slider.valueAsNumber = at;
  slider.dispatchEvent(new Event("input", { bubbles: true }));
  do await frame();
  while (![...parts, picture].every((part) => document.querySelector(part)));
  // A task that is queued in a frame runs after the frame is painted.
  await new Promise((painted) => setTimeout(painted));
  const pool = Number(document.querySelector("[data-testid=pool]")?.getAttribute("data-length"));
  return { milliseconds: performance.now() - start, pool };
}

/** @param {import("@playwright/test").Page} page */
async function solve(page) {
  const text = deliveries(Number(process.argv[2] ?? 16));
  await page.locator("[data-activity=done]").waitFor();
  await page.getByRole("radio", { name: "Layers" }).click();
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "deliveries.pddl", mimeType: "text/plain", buffer: Buffer.from(text) });
  const longTasks = page.evaluate(longTasksWhileSolving);
  await page.getByRole("button", { name: "Solve" }).click();
  return longTasks;
}

/**
 * @param {import("@playwright/test").Page} page
 * @param {number} iterations
 */
async function jumpAbout(page, iterations) {
  const jumps = [];
  for (let jump = 1; jump <= JUMPS; jump++) {
    // Multiples of the golden ratio spread evenly, and each lies far from the one before.
    jumps.push(await page.evaluate(timeJump, Math.floor(((jump * 0.618034) % 1) * iterations)));
  }
  return jumps;
}

const server = await serve(join(root, "www/dist"), 0);
const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
try {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
  });
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  await page.goto(`http://127.0.0.1:${port}/`);
  const start = performance.now();
  const longTasks = await solve(page);
  const seconds = (performance.now() - start) / 1000;
  const iterations = Number(
    await page.getByRole("slider", { name: "Timeline" }).getAttribute("max"),
  );
  const jumps = await jumpAbout(page, iterations);
  const times = jumps.map((jump) => Math.round(jump.milliseconds)).sort((a, b) => a - b);
  const slowest = Math.max(...times);
  console.table({
    iterations,
    "seconds to solve": Math.round(seconds),
    "largest pool jumped to": Math.max(...jumps.map((jump) => jump.pool)),
    "tasks over 50 ms while solving": longTasks.length,
    "longest of those, ms": Math.max(0, ...longTasks),
    "median jump, ms": times[JUMPS / 2],
    [`slowest of ${JUMPS} jumps, ms`]: slowest,
    "load average / cores": `${loadavg()[0]?.toFixed(1)} / ${availableParallelism()}`,
  });
  const met =
    iterations >= TARGETS.iterations &&
    longTasks.length === 0 &&
    slowest <= TARGETS.jumpMilliseconds;
  if (!met) process.exitCode = 1;
} finally {
  await browser.close();
  server.close();
}
