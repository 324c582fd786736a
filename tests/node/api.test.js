import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";

import { InputError, solve } from "fondant-planner";

import { counter, endless, joined, pddl, sas } from "../tasks.js";

const texts = (task) => task.map(({ text }) => text);

test("runs side by side give each task's verdict", async () => {
  const verdicts = ["strong", "weak", "losing"];
  const tasks = verdicts.flatMap((verdict) => [pddl[verdict], sas[verdict]]);
  const results = await Promise.all(tasks.map((task) => solve(texts(task))));
  assert.deepEqual(
    results.map(({ verdict, policy_complete, steps }) => [verdict, policy_complete, steps]),
    verdicts.flatMap((verdict) => Array(2).fill([verdict, true, verdict === "strong" ? 2 : null])),
  );
});

test("options reach the planner", async () => {
  assert.equal((await solve(counter(5), { strategy: "layers" })).steps, 31);
  const lazy = joined(pddl.strong).replace(
    /:effect \(and \(not \(at \?from\)\).*/,
    ":effect (oneof (and) (at ?to))))",
  );
  assert.equal((await solve([lazy])).verdict, "cyclic");
  assert.equal((await solve([lazy], { dropNoopOutcomes: true })).verdict, "strong");
  const { policy } = await solve(sas.weak, { policy: "json", switches: { h2: false } });
  assert.equal(JSON.parse(policy).verdict, "weak");
});

test("a temporal goal comes from the option goal, or from a text named *.ltlf", async () => {
  const task = await readFile(new URL("../../examples/forge.pddl", import.meta.url), "utf8");
  const goal = "G(!(warped)) & F((hard edge) & (hard spine))";
  assert.equal((await solve([task])).verdict, "strong");
  const { verdict, policy } = await solve([task], { goal, policy: "json" });
  assert.deepEqual([verdict, JSON.parse(policy).automaton.formula], ["weak", goal]);
  assert.equal((await solve([task, { name: "flawless.ltlf", text: goal }])).verdict, "weak");
  await assert.rejects(solve([task], { goal: "G(hard pommel)" }), {
    name: "InputError",
    message: "<goal>:1:8: unknown object `pommel`",
  });
});

test("the option solution tells a cyclic task from a weak one", async () => {
  const orchard = [await readFile(new URL("../../examples/orchard.pddl", import.meta.url), "utf8")];
  assert.deepEqual((await solve(orchard, { solution: "strong" })).possible, ["weak"]);
  for (const solution of ["cyclic", "best", undefined]) {
    const result = await solve(orchard, { solution, cyclicKey: "size", policy: "json" });
    assert.deepEqual([result.verdict, result.possible], ["cyclic", ["cyclic"]]);
    assert.equal(JSON.parse(result.policy).format, 2);
  }
  await assert.rejects(solve(orchard, { solution: "fair" }), TypeError);
});

test("the option optimize chooses the best bet, and the result has the figures", async () => {
  const bets = `(define (domain bets) (:predicates (start) (bridge) (won))
      (:action leap :precondition (start) :effect (and (not (start)) (probabilistic 0.25 (won))))
      (:action walk :precondition (start) :effect (and (not (start)) (bridge)))
      (:action cross :precondition (bridge) :effect (and (not (bridge)) (probabilistic 0.75 (won)))))
    (define (problem once) (:domain bets) (:init (start)) (:goal (won)))`;
  const figures = ({ chance, chance_bound, cost, cost_bound }) => [
    chance,
    chance_bound,
    cost,
    cost_bound,
  ];
  assert.deepEqual(figures(await solve([bets], { strategy: "layers" })), [0.25, 1, 1, null]);
  const best = await solve([bets], { strategy: "layers", optimize: "cost", policy: "json" });
  assert.deepEqual(figures(best), [0.75, 0.75, 2, 2]);
  assert.deepEqual(figures(JSON.parse(best.policy)), figures(best));
  await assert.rejects(solve([bets], { optimize: "speed" }), TypeError);
});

test("progress is reported, and a signal cancels", async () => {
  const controller = new AbortController();
  const seen = [];
  function onProgress({ iterations }) {
    if (seen.push(iterations) > 2 && iterations > 0) setTimeout(() => controller.abort());
  }
  const run = solve(endless, { signal: controller.signal, onProgress });
  await assert.rejects(run, { name: "AbortError" });
  assert.deepEqual(
    seen,
    seen.toSorted((a, b) => a - b),
  );
});

test("a limit ends the run with the verdict unknown", async () => {
  for (const [limit, options] of [
    ["time", { timeLimit: 0.05 }],
    ["memory", { memoryLimit: 2 }],
  ]) {
    const result = await solve(endless, options);
    assert.deepEqual([result.verdict, result.limit], ["unknown", limit]);
  }
});

test("bad input and bad arguments are told apart", async () => {
  await assert.rejects(solve([{ name: "d.pddl", text: "\n(define (domain d)" }]), (error) => {
    assert.ok(error instanceof InputError);
    assert.match(error.message, /^d\.pddl:2:1: /);
    return error.diagnostics[0].range.start.line === 2;
  });
  await assert.rejects(solve(sas.weak, { key: "size +" }), { name: "InputError", kind: "key" });
  await assert.rejects(solve("text"), TypeError);
  await assert.rejects(solve(sas.weak, { strategy: "best" }), {
    name: "TypeError",
    message: /paper/,
  });
  await assert.rejects(solve(sas.weak, { stratgy: "paper" }), {
    name: "TypeError",
    message: /stratgy/,
  });
});

test("warnings are passed on, and are in the result", async () => {
  const warnings = [];
  const sloppy = joined(pddl.strong).replace("(:domain ferry)", "(:domain boat)");
  await solve([sloppy], { onWarning: (warning) => warnings.push(warning) });
  assert.match(warnings.join(), /boat/);
  assert.deepEqual((await solve([sloppy])).warnings, warnings);
  assert.deepEqual((await solve(pddl.strong)).warnings, []);
});

test("an option that is null is not given", async () => {
  const names = "timeLimit memoryLimit solution strategy switches policy signal onProgress goal";
  const nulls = Object.fromEntries(names.split(" ").map((name) => [name, null]));
  const result = await solve(pddl.strong, nulls);
  assert.deepEqual([result.verdict, result.limit], ["strong", null]);
  assert.deepEqual(result, await solve(pddl.strong, null));
});

test("a bad option fails before the search", async () => {
  const onProgress = () => assert.fail("the search began");
  for (const [name, value] of [
    ["policy", "yaml"],
    ["policy", true],
    ["timeLimit", "1"],
    ["memoryLimit", NaN],
  ]) {
    await assert.rejects(solve(endless, { [name]: value, onProgress }), {
      name: "TypeError",
      message: new RegExp(`^${name}`),
    });
  }
});

test("what a callback throws is what the promise is rejected with", async () => {
  const sloppy = joined(pddl.strong).replace("(:domain ferry)", "(:domain boat)");
  for (const name of ["onProgress", "onWarning"]) {
    function callback() {
      throw "enough";
    }
    await assert.rejects(solve([sloppy], { [name]: callback }), (thrown) => thrown === "enough");
  }
});

const COINS = `(define (domain coins) (:predicates (heads ?coin))
    (:action flip :effect (forall (?coin) (oneof (heads ?coin) (not (heads ?coin))))))
  (define (problem all) (:domain coins) (:objects a b c d e f g h i j k l m n o p) (:init)
    (:goal (forall (?coin) (heads ?coin))))`;

/** Each look at the clock takes a millisecond, so a slice is a fixed amount of work. */
function countTime(context) {
  let now = 0;
  context.mock.method(performance, "now", () => ++now);
}

test("a time limit and a signal end the grounding", async (context) => {
  countTime(context);
  const { limit, actions } = await solve([COINS], { timeLimit: 0.03 });
  assert.deepEqual([limit, actions], ["time", 0]);

  const controller = new AbortController();
  const onProgress = () => assert.fail("the grounding went on to its end");
  const run = solve([COINS], { signal: controller.signal, onProgress });
  // The first turn comes after the module is there and the first slice is over.
  const { mock } = performance.now;
  const start = mock.callCount();
  while (mock.callCount() < start + 10) await new Promise(setImmediate);
  controller.abort();
  await assert.rejects(run, { name: "AbortError" });
});

test("no slice of the search does much work on an action with 65,536 outcomes", async (context) => {
  countTime(context);
  const works = [0];
  const onProgress = ({ work }) => works.push(work);
  const { work, iterations } = await solve([COINS], { timeLimit: 0.4, onProgress });
  const slices = [...works, work].slice(1).map((after, at) => after - works[at]);
  assert.ok(iterations > 0 && Math.max(...slices) < 2e8, `${iterations}: ${slices}`);
});

test("a strong verdict from numbered SAS+ says that it is about that file", async () => {
  assert.match((await solve(sas.strong)).caveat, /the outcomes in this file/);
  assert.equal((await solve(pddl.strong)).caveat, null);
});
