// Settings stay with their work, and a verdict is about the task that the reader means.

import { readFileSync } from "node:fs";

import { joined, pddl, sas } from "../tasks.js";
import {
  arrived,
  button,
  editor,
  expect,
  expectActivity,
  expectVerdict,
  openExample,
  paste,
  pickFiles,
  share,
  solveFiles,
  test,
  typeNote,
  verdict,
  visit,
} from "./helpers.js";
import { addToBatch, lighthouse, showTool, tryKey } from "./lab-helpers.js";
import { linkTo, workIn } from "./links.js";

const example = (id) =>
  ["domain.pddl", "problem.pddl"].map((name) => {
    return { name, text: readFileSync(`www/src/examples/${id}/${name}`, "utf8") };
  });
const WORK = JSON.parse(readFileSync("tests/samples/work-2.fondant.json", "utf8"));
const RETRY = [
  {
    name: "retry.pddl",
    text: `(define (domain d) (:predicates (won)) (:action try :effect (oneof (won) (and))))
      (define (problem p) (:domain d) (:init) (:goal (won)))`,
  },
];
const departures = (page) => page.getByTestId("departures");
const reason = (page) => page.getByTestId("verdict-reason");

test("a lesson's and a link's options show beside the verdict, and go no further", async ({
  page,
}) => {
  await visit(page);
  await expect(departures(page)).toHaveCount(0);
  await button(page, "Lessons").click();
  await page.getByRole("button", { name: "Outcomes and strong" }).click();
  await button(page, "Close the lessons").click();
  await expect(departures(page)).toHaveText("Paper · solution strong");
  await solveFiles(page, RETRY, "cyclic");
  await expect(departures(page)).toHaveCount(0);

  for (const [options, shown, found] of [
    [{ solution: "strong" }, "solution strong · optimize none", "weak"],
    [
      { solution: "best", optimize: null, drop_noop_outcomes: true },
      "no-op outcomes dropped",
      "strong",
    ],
  ]) {
    const start = { iteration: null, selection: null, state: { run: {}, page: {} } };
    await page.goto(linkTo({ ...WORK, ...start, sources: RETRY, options }));
    await expect(departures(page)).toHaveText(shown);
    await expectVerdict(page, found);
    await solveFiles(page, RETRY, "cyclic");
    await expect(page.locator(".notice")).toHaveCount(0);
  }
});

test("options of one's own are offered to the next task, and can be put away", async ({ page }) => {
  await visit(page);
  await solveFiles(page, pddl.weak, "weak", "Layers");
  await solveFiles(page, sas.losing, "losing");
  await expect(departures(page)).toHaveCount(0);
  await button(page, "Use those").click();
  await expect(departures(page)).toHaveText("Layers");
  await button(page, "Use the default options").click();
  await expect(page.getByRole("radio", { name: "Auto" })).toBeChecked();
  await expectVerdict(page, "losing");
});

test("half a task gets no verdict, and joins only the half that it names", async ({ page }) => {
  const [domain, problem] = [pddl.strong[0], pddl.weak[1]];
  async function expectHalf(asked) {
    await expect(verdict(page)).toHaveText("Half a task");
    await expect(reason(page)).toHaveText(asked);
    await expect(verdict(page)).not.toHaveAttribute("data-verdict");
  }
  await visit(page);
  await solveFiles(page, [problem]);
  await expectActivity(page, "failed");
  await expectHalf("Open or paste its domain, ferry.");
  await solveFiles(page, [domain], "weak");
  await solveFiles(page, [pddl.strong[1]], "strong");

  await openExample(page, "The busker");
  await page.evaluate((text) => {
    const event = new Event("paste", { bubbles: true });
    document.body.dispatchEvent(Object.assign(event, { clipboardData: { getData: () => text } }));
  }, domain.text);
  await expectHalf("Open or paste a problem for ferry.");
  await paste(page, problem.text);
  await button(page, "Solve").click();
  await expectVerdict(page, "weak");

  // Pasted over the problem of another domain. Some benchmarks do name their domain so.
  await paste(page, pddl.strong[1].text.replace("(:domain ferry)", "(:domain boat)"));
  await expectHalf("Open or paste its domain, boat.");
  await button(page, "Join them anyway").click();
  await expectVerdict(page, "strong");
});

test("a wrong file is named for what it is, and leaves the run alone", async ({ page }) => {
  await visit(page);
  for (const [name, text, message] of [
    ["p.json", readFileSync("tests/samples/policy-format-2.json", "utf8"), "is a policy file"],
    ["data.json", '{"a": 1}', "is not a task, saved work or a trace"],
    ["notes.txt", "Buy milk.", "notes.txt:1:1:"],
  ]) {
    await pickFiles(page, [{ name, text }]);
    await expect(page.getByRole("alert")).toContainText(message);
    await arrived(page);
    await expectVerdict(page, "strong");
    await expect(page.getByTestId("picture")).toBeVisible();
  }
});

test("a link made between an edit and Solve opens solved", async ({ page, openElsewhere }) => {
  await visit(page);
  await paste(page, joined(pddl.weak));
  await expectVerdict(await openElsewhere(await share(page)), "weak");
  await button(page, "Solve").click();
  await typeNote(page, "more");
  const other = await openElsewhere(await share(page));
  await expectVerdict(other, "weak");
  await expect(editor(other)).toContainText("; more");
});

test("Back and Forward change the task with the address", async ({ page }) => {
  await visit(page);
  await solveFiles(page, sas.losing, "losing");
  await page.goto(linkTo(WORK));
  await expectVerdict(page, "weak");
  await typeNote(page, "on the link");
  await page.goBack();
  await expectVerdict(page, "losing");
  await page.goForward();
  await expect(editor(page)).toContainText("; on the link");
});

test("an embed with a damaged link shows no task", async ({ page }) => {
  await page.goto(linkTo(WORK).replace("#", "?embed#").slice(0, -9));
  await expect(page.getByRole("alert")).toContainText("damaged");
  await expect(verdict(page)).not.toHaveAttribute("data-verdict");
  await expect(page.getByTestId("picture")).toHaveCount(0);
});

test("a notice is not in the header, and not on a slide", async ({ page }) => {
  await visit(page);
  await solveFiles(page, pddl.weak, "weak", "Layers");
  await solveFiles(page, sas.weak, "weak");
  await expect(page.locator(".notice")).toBeVisible();
  await expect(page.getByRole("banner").locator(".notice")).toHaveCount(0);
  await button(page, "Present").click();
  await expect(page.locator(".notice")).toHaveCount(0);
});

test("the state graph is one click from the first screen", async ({ page }) => {
  await visit(page);
  await button(page, "State graph").click();
  await expect(page.getByTestId("picture")).toHaveAttribute("data-picture", "states");
});

test("a key is judged against its own strategy, or the page says what else differs", async ({
  page,
}) => {
  await visit(page);
  await solveFiles(page, lighthouse, "strong");
  await showTool(page, "Lab");
  await tryKey(page, "size");
  await button(page, "Use the paper's planner").click();
  await button(page, "Try it").click();
  await expect(page.getByTestId("outcome")).toContainText("13 iterations, against 233");
  await expect(page.getByTestId("besides")).toHaveCount(0);

  await button(page, "Make it the baseline").click();
  await page.getByRole("radio", { name: "Layers" }).click();
  await button(page, "Try it").click();
  await expect(page.getByTestId("besides")).toContainText("strategy Paper, not Layers");
});

test("a batch has the classics, pairs halves by name, and its results last and date", async ({
  page,
}) => {
  await visit(page);
  await showTool(page, "Lab");
  await showTool(page, "Batch");
  await expect(page.getByRole("region", { name: "Keys" })).toHaveCount(0);
  const named = (id) => ({ ...example(id)[1], name: `${id}.pddl` });
  await addToBatch(page, [...pddl.weak, named("cat"), named("claw")]);
  await expect(page.getByRole("alert")).toContainText("cat.pddl needs the domain");
  await button(page, "1 task").click();
  await page.getByRole("combobox", { name: "Bus fare" }).selectOption("3");
  await page.keyboard.press("Escape");
  await page.getByRole("textbox", { name: "Keys, one on each line" }).fill("size");
  await button(page, "Run the batch").click();
  await expect(page.getByTestId("batch-progress")).toHaveText("3 of 3 runs");
  const { state, batchFiles } = workIn(await share(page));
  expect([state.page["lab.results"], batchFiles]).toEqual([undefined, undefined]);

  await page.reload();
  const rows = page.getByTestId("batch-table").locator("tbody th");
  await expect(rows).toContainText(["problem.pddl", "Bus fare, 2", "Bus fare, 3"]);
  const note = page.getByTestId("batch-outdated");
  await expect(note).toHaveCount(0);
  await page.getByRole("combobox", { name: "Under the strategy" }).selectOption("auto");
  await expect(note).toContainText("you changed the strategy. They were made under Paper.");
  await button(page, "3 tasks").click();
  await page.getByRole("checkbox", { name: "The task on screen" }).check();
  await expect(note).toContainText("the tasks and strategy");
});
