// A run is the same in the page as in the command.

import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

import { counter, sas, tyres } from "../tasks.js";
import {
  button,
  command,
  downloaded,
  expect,
  expectSolution,
  open,
  solveFiles,
  test,
} from "./helpers.js";

const moat = ["domain.pddl", "problem.pddl"].map((name) => {
  return { name, text: readFileSync(`www/src/examples/moat/${name}`, "utf8") };
});

function solveNatively(program, files, strategy) {
  const path = (name) => test.info().outputPath(name);
  for (const { name, text } of files) writeFileSync(path(name), text);
  const flags = [
    "--json",
    "--solution",
    "best",
    "--strategy",
    strategy,
    "--policy",
    path("policy.json"),
  ];
  const { stdout } = spawnSync(program, [
    "solve",
    ...files.map(({ name }) => path(name)),
    ...flags,
  ]);
  return { ...JSON.parse(stdout), policy: readFileSync(path("policy.json"), "utf8") };
}

// A policy file lists every selected set, in the order of selection, with its action and rank.
test("the page and the command select the same sets in the same order", async ({ page }) => {
  test.slow();
  const program = command();
  await open(page);
  for (const strategy of ["auto", "paper", "layers"]) {
    await page.getByRole("radio", { name: new RegExp(`^${strategy}$`, "i") }).click();
    // The counter is long enough for the paper's steering to act.
    for (const files of [tyres(3, true), tyres(3, false), sas.losing, counter(11), moat]) {
      const native = solveNatively(program, files, strategy);
      await solveFiles(page, files, native.verdict === "cyclic" ? "weak" : native.verdict);
      await expectSolution(page, native.verdict);
      const iterations = native.iterations.toLocaleString("en");
      await expect(page.getByTestId("run-iterations")).toHaveText(iterations);
      await button(page, "Export").click();
      const item = page.getByRole("menuitem", { name: "Policy as JSON" });
      expect((await downloaded(page, () => item.click())).text).toBe(native.policy);
    }
  }
});
