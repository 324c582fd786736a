// The classics have the verdict that their summary gives, at every size, and are drawn as a world.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import init, { Session } from "../../pkg/wasm/fondant.js";
import { load, path } from "./source.js";

await init({ module_or_path: readFileSync(path("pkg/wasm/fondant_bg.wasm")) });
const { classics, sourcesOf } = await load("examples/classics/index.ts");

/**
 * Worked out from each task's design: the roles that make its picture, how many places or blocks
 * that has, and for a strong one the fewest steps in the worst case.
 */
const EXPECTED = {
  "triangle-tireworld": {
    roles: { road: "road", car: "token", spare: "badge" },
    parts: (rows) => (2 * rows + 1) * (rows + 1),
    steps: (rows) => 8 * rows - 1,
  },
  "slippery-blocks": { roles: { on: "stack", "on-table": "floor" }, parts: (count) => count },
  "bus-fare": { roles: { "one-more": "road", purse: "token" }, parts: (fare) => fare },
  doors: {
    roles: { door: "road", you: "token", lock: "badge" },
    parts: (rooms) => rooms + 1,
    steps: (rooms) => 2 * rooms,
  },
  islands: {
    roles: { path: "road", strait: "road", you: "token" },
    parts: (side) => 2 * side * side + 1,
    steps: (side) => 2 * side,
  },
  "beam-walk": { roles: { beam: "road", you: "token" }, parts: (steps) => 2 * steps + 2 },
  // The names of its rows and columns are places too.
  "windy-grid": { roles: { "next-row": "axis", pit: "badge" }, parts: (side) => side * (side + 2) },
  "frozen-lake": {
    roles: { "next-row": "axis", hole: "badge" },
    parts: (side) => side * (side + 2),
  },
};

function solved(classic, size, options) {
  const session = new Session();
  assert.equal(session.open(sourcesOf(classic, size), JSON.stringify(options), true), null);
  assert.equal(session.advance(Infinity, Infinity, false), "done");
  return (name, ...args) => session.query(name, args);
}

for (const classic of classics) {
  test(classic.title, () => {
    const { roles, parts, steps } = EXPECTED[classic.id];
    const verdict = classic.summary.split(":")[0].toLowerCase();
    assert.ok(classic.sizes.includes(classic.usualSize));
    for (const size of classic.sizes) {
      const ask = solved(classic, size, { solution: "best" });
      assert.equal(ask("status").verdict, verdict, `at size ${size}`);
      const plan = ask("world_plan", []);
      assert.equal(plan.places.length + plan.blocks.length, parts(size), `at size ${size}`);
      if (size < classic.usualSize) continue;
      const found = plan.predicates.filter(({ name }) => name in roles);
      assert.deepEqual(Object.fromEntries(found.map(({ name, role }) => [name, role])), roles);
    }
    for (const size of classic.sizes.slice(0, 3)) {
      const status = solved(classic, size, { solution: "best", strategy: "layers" })("status");
      assert.equal(status.verdict, verdict, `by layers, at size ${size}`);
      if (steps) assert.equal(status.steps, steps(size), `at size ${size}`);
    }
  });
}
