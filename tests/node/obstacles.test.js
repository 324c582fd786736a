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

const namesIn = ({ phrases }) => phrases.flatMap(({ name }) => name ?? []);

/** The trail from the goal with the steps that it ends in, or null unless the task loses. */
function explain(sources) {
  const session = new Session();
  const ask = (name, ...args) => session.query(name, args);
  try {
    const options = JSON.stringify({ verdict_only: true });
    if (session.open(sources, options, false) !== null) return null;
    session.advance(Infinity, Infinity, false);
    if (ask("status").verdict !== "losing") return null;
    ask("obstacles");
    const { head, steps, circle } = ask("obstacle_trail", null, null);
    if (!circle) return { head, steps, ends: steps.slice(-2) };
    // The members of a circle are all reached by following what they lack.
    const ends = steps.slice(-1);
    for (const { ways } of ends) {
      for (const { fact } of ways.flatMap(({ phrases }) => phrases)) {
        if (fact === null || ends.some((end) => end.fact === fact)) continue;
        const [step] = ask("obstacle_trail", null, [fact]).steps;
        if (namesIn(circle).some((name) => name.includes(namesIn(step.head)[0]))) ends.push(step);
      }
    }
    return { head, steps, ends };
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
      const { head, steps, ends } = found;
      const lacks = head.flatMap(namesIn);
      const namesGoal = lacks.length > 0 && lacks.every((lack) => goal.includes(lack));
      // It is in the circle at the end, or is the last fact, or the one that only that could bring about.
      const named = ends.flatMap(({ head, ways }) => [head, ...ways].flatMap(namesIn));
      if (!namesGoal || !named.some((name) => fits(name, fact))) {
        const last = steps.slice(-8).map((it) => namesIn(it.head));
        misses.push(`${id} without ${fact}: ${lacks}; ${last}`);
      }
    }
  }
  // Each fact of this temporal goal can still hold, only not in its order, so none is to blame.
  assert.deepEqual(misses, ["watchman without (way attic hall): ; "]);
  assert.ok(losing.size >= 10, `only ${[...losing]} could be made to lose`);
});
