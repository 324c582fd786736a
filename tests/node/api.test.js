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

test("warnings are passed on", async () => {
  const warnings = [];
  const sloppy = joined(pddl.strong).replace("(:domain ferry)", "(:domain boat)");
  await solve([sloppy], { onWarning: (warning) => warnings.push(warning) });
  assert.match(warnings.join(), /boat/);
});
