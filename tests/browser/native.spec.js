// A run is the same in the page as in the command.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

import { solve } from "../../pkg/dist/index.js";
import { load } from "../node/source.js";
import { counter, sas, tyres } from "../tasks.js";
import {
  button,
  command,
  downloaded,
  expect,
  expectActivity,
  expectVerdict,
  open,
  paste,
  pickFiles,
  solveFiles,
  test,
  verdict as shownVerdict,
} from "./helpers.js";

const moat = ["domain.pddl", "problem.pddl"].map((name) => {
  return { name, text: readFileSync(`www/src/examples/moat/${name}`, "utf8") };
});

function solveNatively(program, files, ...chosen) {
  const path = (name) => test.info().outputPath(name);
  for (const { name, text } of files) writeFileSync(path(name), text);
  const flags = ["--json", ...chosen, "--policy", path("policy.json")];
  const { stdout } = spawnSync(program, [
    "solve",
    ...files.map(({ name }) => path(name)),
    ...flags,
  ]);
  return { ...JSON.parse(stdout), policy: readFileSync(path("policy.json"), "utf8") };
}

async function exportedPolicy(page) {
  await button(page, "Export").click();
  const item = page.getByRole("menuitem", { name: "Policy as JSON" });
  return (await downloaded(page, () => item.click())).text;
}

// A policy file lists every selected set, in the order of selection, with its action and rank.
test("the page and the command select the same sets in the same order", async ({ page }) => {
  test.slow();
  const program = command();
  await open(page);
  for (const strategy of ["auto", "paper", "layers"]) {
    // The counter is long enough for the paper's steering to act.
    for (const files of [tyres(3, true), tyres(3, false), sas.losing, counter(11), moat]) {
      const native = solveNatively(program, files, "--strategy", strategy);
      await solveFiles(page, files, native.verdict, strategy);
      const iterations = native.iterations.toLocaleString("en");
      await expect(page.getByTestId("run-iterations")).toHaveText(iterations);
      expect(await exportedPolicy(page)).toBe(native.policy);
    }
  }
});

test("an improved policy and its figures are the same natively and in wasm", async ({ page }) => {
  const { classics, sourcesOf } = await load("examples/classics/index.ts");
  const lake = classics.find(({ id }) => id === "frozen-lake");
  await open(page);
  for (const files of lake.sizes.map((size) => sourcesOf(lake, size))) {
    const native = solveNatively(command(), files);
    expect([native.improved, native.chance]).toEqual([true, native.chance_bound]);
    const packaged = await solve(files, { policy: "json" });
    for (const name of ["chance", "chance_bound", "cost", "cost_bound", "work", "policy"]) {
      expect(packaged[name], name).toBe(native[name]);
    }
    await solveFiles(page, files, "weak");
    await expect(shownVerdict(page)).toHaveAttribute("data-chance", String(native.chance));
    expect(await exportedPolicy(page)).toBe(native.policy);
  }
});

const BENCHMARKS = "../shared/benchmarks";

for (const [verdict, ...paths] of [
  ["cyclic", "public/bus-fare/domain.pddl", "public/bus-fare/p01.pddl"],
  ["strong", "paper/triangle-tireworld/domain.pddl", "paper/triangle-tireworld/p03.pddl"],
  ["cyclic", "sas/prp-elevators-p08.sas"],
]) {
  test(`by default the command, the package and the page agree on ${paths.at(-1)}`, async ({
    page,
  }) => {
    test.skip(!existsSync(BENCHMARKS), `the public tasks are not in ${BENCHMARKS}`);
    const files = paths.map((path) => {
      return { name: path.split("/").at(-1), text: readFileSync(`${BENCHMARKS}/${path}`, "utf8") };
    });
    const native = solveNatively(command(), files);
    expect([native.verdict, native.solution]).toEqual([verdict, "best"]);
    const packaged = await solve(files, { policy: "json" });
    expect([packaged.verdict, packaged.policy]).toEqual([verdict, native.policy]);

    await open(page);
    if (files.length === 1) await paste(page, files[0].text);
    else await pickFiles(page, files);
    await button(page, "Solve").click();
    await expectVerdict(page, verdict);
    await expectActivity(page, "done");
    expect(await exportedPolicy(page)).toBe(native.policy);
  });
}
