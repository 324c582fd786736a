import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

import { counter } from "../tasks.js";
import {
  button,
  command,
  editor,
  expect,
  expectAccessible,
  expectActivity,
  expectVerdict,
  open,
  test,
} from "./helpers.js";
import { expectIterations, lighthouse, openTrace, position, showTool } from "./lab-helpers.js";

const sample = (name, format = 1) =>
  readFileSync(`tests/samples/trace-${format}-${name}.jsonl`, "utf8");
const note = (page) => page.getByTestId("trace-note");

function traceNatively(files, ...flags) {
  const path = (name) => test.info().outputPath(name);
  for (const { name, text } of files) writeFileSync(path(name), text);
  const inputs = files.map(({ name }) => path(name));
  const trace = ["--trace", path("run.jsonl")];
  const { stdout } = spawnSync(command(), ["solve", ...inputs, "--json", ...trace, ...flags]);
  return { ...JSON.parse(stdout), text: readFileSync(path("run.jsonl"), "utf8") };
}

test("a trace from the command line opens as the same run", async ({ page }) => {
  await open(page);
  await openTrace(page, traceNatively(lighthouse, "--strategy", "paper", "--key", "age").text);
  await expect(note(page)).toContainText("this run matches the file");
  await expectVerdict(page, "strong");
  await expect(editor(page)).toContainText("lighthouse");
  await expect(page.getByRole("textbox", { name: "Strong key" })).toHaveText("age");
  await expectAccessible(page);

  const long = traceNatively(counter(12), "--strategy", "layers");
  expect(long.text.length, "more than one piece").toBeGreaterThan(1 << 20);
  await openTrace(page, long.text);
  await expect(note(page)).toContainText("matches the file in its 4,096 iterations");

  // The run waits where the limit came.
  const cut = traceNatively(counter(40), "--strategy", "paper", "--memory-limit", "4");
  await openTrace(page, cut.text);
  await expect(note(page)).toContainText(/matches the file.*ran out of memory/);
  await expectActivity(page, "paused");
});

test("the frozen samples open whole", async ({ page }) => {
  await open(page);
  for (const [name, iterations, verdict] of [
    ["paper", 8, "weak"],
    ["auto", 37, "strong"],
  ]) {
    await openTrace(page, sample(name));
    await expect(note(page)).toContainText(
      RegExp(`(matches|follows).* its ${iterations} iterations`),
    );
    await expectVerdict(page, verdict);
  }
});

for (const name of ["paper", "auto"]) {
  test(`the frozen sample of format 2 opens whole, under ${name}`, async ({ page }) => {
    const text = sample(name, 2);
    const iterations = text.match(/"type":"iteration"/g).length;
    await open(page);
    await openTrace(page, text);
    await expect(note(page)).toContainText(
      RegExp(`(matches|follows).* its ${iterations} iterations`),
    );
    await expect(page.getByTestId("verdict")).toHaveText("Cyclic");
  });
}

test("a run that would select otherwise follows the file, or says where it cannot", async ({
  page,
}) => {
  await open(page);
  const foreign = sample("auto").replace('"strategy":"auto"', '"strategy":"paper"');
  await openTrace(page, foreign);
  await expect(note(page)).toContainText("follows the file through its 37 iterations");
  await expectIterations(page, 37);

  // A branch follows it too, as far as the two go together.
  await showTool(page, "Pool");
  await position(page).fill("30");
  await page.getByRole("option", { name: "(battery" }).first().click();
  await button(page, "Select it in iteration 31").click();
  await expectIterations(page, 32, "paused");
  await position(page).fill("30");
  const [atom] = foreign.match(/(?<="iteration":30,"phase":"strong","set":\[")[^"]+/);
  await expect(page.getByText("Iteration 30 selected")).toContainText(atom);

  const forged = sample("paper")
    .replace('"set":["(in lake)","(lit t2)",', '"set":["(in mouth)",')
    .replace('"verdict":"weak"', '"verdict":"strong"');
  await openTrace(page, forged);
  await expect(note(page)).toContainText("departs from it at iteration 2 of 8");
  await button(page, "Resume").click();
  await expect(note(page)).toContainText("says that the task is strong, but it is proved weak");
});

test("a damaged or newer trace is refused at its line, and the task stays", async ({ page }) => {
  await open(page);
  const before = await editor(page).textContent();
  for (const [text, message] of [
    [sample("paper").replace('"format":1', '"format":99'), /run.jsonl:1: .*newer/],
    [sample("paper").replace('"iteration":3,', "3,"), /run.jsonl:6: the trace is damaged/],
    ['{"trace": "other"}', /run.jsonl:1: this is not a trace/],
  ]) {
    await openTrace(page, text);
    await expect(page.getByText(message)).toBeVisible();
    await expect(editor(page)).toHaveText(before);
  }
  await openTrace(page, sample("paper").slice(0, -400));
  await expect(note(page)).toContainText("The file breaks off there");
});

for (const strategy of ["paper", "auto"]) {
  test(`a trace with cyclic rounds opens as the same run, under ${strategy}`, async ({ page }) => {
    const kite = ["domain.pddl", "problem.pddl"].map((name) => {
      return { name, text: readFileSync(`www/src/examples/kite/${name}`, "utf8") };
    });
    const flags = ["--solution", "best", "--strategy", strategy, "--cyclic-key", "age"];
    const { text, iterations } = traceNatively(kite, ...flags);
    await open(page);
    await openTrace(page, text);
    await expect(note(page)).toContainText("this run matches the file");
    await expectIterations(page, iterations);
    await expect(page.getByTestId("verdict")).toHaveAttribute("data-verdict", "weak");
    await expect(page.getByRole("textbox", { name: "Cyclic key" })).toHaveText("age");
  });
}
