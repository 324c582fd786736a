// A link may name an iteration and a set by number alone. So `paper` and `layers` must build and
// select the same sets in every release.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import init, { Session } from "../../pkg/wasm/fondant.js";
import { workIn } from "../browser/links.js";
import { tyres } from "../tasks.js";
import { path } from "./source.js";

await init({ module_or_path: readFileSync(path("pkg/wasm/fondant_bg.wasm")) });

/** @param {string} name */
const sample = (name) => readFileSync(path(`tests/samples/${name}`), "utf8");
/** @param {string} name */
const inLink = (name) => workIn(`#${sample(name)}`).sources;
/** @param {string} name */
const inTrace = (name) => JSON.parse(sample(name).split("\n")[0]).sources;

/** Each task with its digests under `paper` and `layers`. Never change those. */
const FROZEN = {
  lighthouse: [inLink("link-2-bookmark.txt"), "42e0d7adadf4", "64a3707a47a7"],
  kite: [inLink("link-2.txt"), "98b4f163382f", "98b4f163382f"],
  wedding: [inLink("link-3-exercise.txt"), "9b890d4333f1", "9b890d4333f1"],
  watchman: [inLink("link-3-goal.txt"), "19d1ffca7e4e", "cbc6a9be9257"],
  cave: [inTrace("trace-1-paper.jsonl"), "2ed677653029", "98e05786b3ca"],
  coins: [inTrace("trace-2-auto.jsonl"), "6083b681d3e7", "6083b681d3e7"],
  tyres: [tyres(3, false), "4284e93050c9", "4284e93050c9"],
};

/** Of all sets by number and all selections, under each solution. */
function digest(sources, strategy) {
  // Short enough for the paper's steering to act.
  const switches = { drift_period: 8, window_period: 16 };
  const hash = createHash("sha256");
  for (const solution of ["strong", "cyclic", "best"]) {
    const session = new Session();
    assert.equal(
      session.open(sources, JSON.stringify({ strategy, solution, switches }), true),
      null,
    );
    assert.equal(session.advance(Infinity, Infinity, false), "done");
    for (const query of ["name_set", "name_selection"]) {
      for (let at = 0, set; (set = session.query(query, [at])); at++) {
        hash.update(`${query} ${set.phase} ${set.round} ${set.atoms.sort()}\n`);
      }
    }
    session.free();
  }
  return hash.digest("hex").slice(0, 12);
}

for (const [name, [sources, ...frozen]] of Object.entries(FROZEN)) {
  test(`${name} keeps its orders under paper and layers`, () => {
    assert.deepEqual([digest(sources, "paper"), digest(sources, "layers")], frozen);
  });
}
