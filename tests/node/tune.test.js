// The search for a key's weights, on costs whose best weights are known.

import assert from "node:assert/strict";
import { test } from "node:test";

import { load } from "./source.js";

const { meanRatio, search, split } = await load("views/lab/tune/search.ts");

/** Searches to the end. `iterationsOf` gives Infinity for a run that never ends. */
async function tune(start, tasks, iterationsOf) {
  const runs = [];
  async function run(weights, task, most) {
    const iterations = iterationsOf(weights, task);
    runs.push(`${weights} ${task}`);
    return iterations < most ? { iterations, value: iterations } : null;
  }
  let last;
  for await (const best of search({ start, tasks, run })) last = best;
  assert.equal(new Set(runs).size, runs.length, "no run is made twice");
  return last.weights;
}

test("the search comes within a step of the best weights, from 0 too", async () => {
  for (const best of [
    [30, 0.1],
    [1, 500],
    [0.02, 7],
  ]) {
    const off = (weights) =>
      weights.map((it, place) => Math.abs(Math.log((it || 1e-4) / best[place])));
    const found = await tune(
      [0, 1],
      2,
      (weights) => 100 + 100 * off(weights).reduce((a, b) => a + b),
    );
    assert.ok(Math.max(...off(found)) < Math.log(Math.SQRT2), `${found} for ${best}`);
  }
});

test("a finished task counts before any gain, and no gain makes up for a tenfold loss", async () => {
  const slowButWhole = ([weight], task) => (weight === 4 ? 50 : task === 0 ? 10 : Infinity);
  assert.deepEqual(await tune([1], 2, slowButWhole), [4]);
  const lopsided = ([weight], task) => (weight === 4 ? [1, 20_000][task] : 1000);
  assert.deepEqual(await tune([1], 2, lopsided), [1]);
});

test("a third of the tasks are held out, and the mean is over those that both finish", () => {
  assert.deepEqual(split([..."abcdefg"], "spread"), [[..."bcef"], [..."adg"]]);
  assert.deepEqual(split([..."abcdefg"], "last"), [[..."abcd"], [..."efg"]]);
  for (const way of ["spread", "last"]) assert.deepEqual(split([1, 2], way), [[1], [2]]);
  assert.equal(meanRatio([2, 8, null, 5], [1, 1, 7, null]), 4);
});
