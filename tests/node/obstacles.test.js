// Each example, with each fact of its `:init` taken out in turn. If it then loses, "Why not?" must
// begin at an atom of the goal and come to that fact.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import init, { Session } from "../../pkg/wasm/fondant.js";
import { load, path } from "./source.js";

await init({ module_or_path: readFileSync(path("pkg/wasm/fondant_bg.wasm")) });
const { examples } = await load("examples/index.ts");
const { classics, sourcesOf } = await load("examples/classics/index.ts");
const tasks = [
  ...examples,
  ...classics.map((it) => ({ ...it, sources: sourcesOf(it, it.usualSize) })),
];

/** Of an example with more facts, so many are tried, evenly spread. */
const MOST_FACTS = 25;
const ATOM = /\([^():]+\)/g;

/** Whether a ground fact is of this form. */
function fits(form, fact) {
  const [wanted, words] = [form, fact].map((name) => name.slice(1, -1).split(/\s+/));
  return (
    wanted.length === words.length && wanted.every((it, at) => it === words[at] || it[0] === "?")
  );
}

/** The trail from the goal, or null unless the task loses. */
function explain(sources) {
  const session = new Session();
  const ask = (name, ...args) => session.query(name, args);
  try {
    const options = JSON.stringify({ verdict_only: true });
    if (session.open(sources, options, false) !== null) return null;
    session.advance(Infinity, Infinity, false);
    if (ask("status").verdict !== "losing") return null;
    const { goal, facts } = ask("obstacles");
    const lacks = goal.flatMap((need) => need.lacks);
    const first = lacks.flatMap(({ fact }) => fact ?? []).slice(0, 1);
    return { lacks, facts, trail: ask("obstacle_trail", first).map((fact) => facts[fact]) };
  } finally {
    session.free();
  }
}

test("a forgotten fact is found from the goal", () => {
  const [losing, misses] = [new Set(), []];
  for (const { id, sources } of tasks) {
    const at = sources.findIndex(({ text }) => text.includes("(:init"));
    if (at < 0) continue;
    const text = sources[at].text.replaceAll(/;.*/g, "");
    const [from, to] = [text.indexOf("(:init"), text.indexOf("(:goal")];
    const goal = sources.find(({ name }) => name.endsWith(".ltlf"))?.text ?? text.slice(to);
    const facts = [...text.matchAll(ATOM)].filter(({ index }) => index > from && index < to);
    const stride = Math.ceil(facts.length / MOST_FACTS);
    for (const { 0: fact, index } of facts.filter((_, place) => place % stride === 0)) {
      const less = text.slice(0, index) + text.slice(index + fact.length);
      const found = explain(sources.with(at, { ...sources[at], text: less }));
      if (!found) continue;
      losing.add(id);
      const { lacks, trail } = found;
      const namesGoal = lacks.length > 0 && lacks.every((lack) => goal.includes(lack.text));
      // It is in the circle at the end, or is the last fact, or the one that only that could bring about.
      const circle = trail.flatMap(({ circle }) => circle.map((member) => found.facts[member]));
      const ends = circle.length > 0 ? circle : trail.slice(-2);
      const named = ends.flatMap(({ name, ways }) => [
        name,
        ...ways.flatMap(({ needs }) => needs.flatMap(({ lacks }) => lacks.map((it) => it.text))),
      ]);
      if (!namesGoal || !named.some((name) => fits(name, fact))) {
        misses.push(
          `${id} without ${fact}: ${lacks.map((it) => it.text)}; ${trail.slice(-8).map((it) => it.name)}`,
        );
      }
    }
  }
  // Each fact of this temporal goal can still hold, only not in its order, so none is to blame.
  assert.deepEqual(misses, ["watchman without (way attic hall): ; "]);
  assert.ok(losing.size >= 10, `only ${[...losing]} could be made to lose`);
});
