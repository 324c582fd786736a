import { readFileSync } from "node:fs";

import {
  button,
  downloaded,
  expect,
  expectAccessible,
  expectVerdict,
  open,
  openExample,
  pickFiles,
  share,
  solveFiles,
  test,
} from "./helpers.js";
import { addToBatch, showTool } from "./lab-helpers.js";
import { workIn } from "./links.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const example = (path) => ({ name: path.split("/")[1], text: read(`www/src/examples/${path}`) });
const watchman = ["watchman/domain.pddl", "watchman/problem.pddl"].map(example);

const field = (page) => page.getByRole("textbox", { name: "Temporal goal" });
const tab = (page, name) => page.getByRole("tab", { name, exact: true });
const parts = (page) => page.getByRole("list", { name: "Parts of the formula" }).locator(".owed");
const shaded = (page) => page.getByTestId("automaton").locator(".automaton-state.owed");
const mayStop = (page) => page.getByTestId("may-stop");
const offers = (page) => page.getByTestId("goal").locator(".cm-completionLabel");

async function take(page, outcome) {
  const step = Number(await page.getByTestId("stage").getAttribute("data-step"));
  await page.locator(".outcome", { hasText: outcome }).click();
  await expect(page.getByTestId("stage")).toHaveAttribute("data-step", `${step + 1}`);
}

test("a formula is typed, mended, solved, played to its end and opened from its link", async ({
  page,
  openElsewhere,
}) => {
  await open(page);
  await solveFiles(page, watchman, "strong");
  await field(page).pressSequentially("F((in celar) & X F(in hall)) & G(!(in ");
  await expect(offers(page)).toHaveText(["attic", "cellar", "hall", "yard"]);
  await offers(page).first().click();
  await field(page).pressSequentially("))");
  await expect(page.getByTestId("verdict")).not.toHaveAttribute("data-verdict");

  const problems = page.getByTestId("diagnostics");
  await expect(problems).toContainText("goal.ltlf:1:7 unknown object celar");
  await expect(page.getByTestId("goal").locator(".cm-lintRange-error")).toHaveText(["celar"]);
  await problems.getByRole("button", { name: "cellar" }).click();
  const formula = "F((in cellar) & X F(in hall)) & G(!(in attic))";
  await expect(field(page)).toHaveText(formula);
  await expect(problems).toBeHidden();
  await field(page).press("Enter");
  await expectVerdict(page, "strong");

  await tab(page, "Play").click();
  await expect(shaded(page)).toHaveText("still to reach (in cellar) and later reach (in hall)");
  await take(page, "(in cellar)");
  await expect(parts(page)).toHaveText([
    "Open: still to reach (in hall)",
    "Open, and holds so far: still to avoid (in attic)",
  ]);
  await expect(shaded(page)).toHaveText("still to reach (in hall)");
  await take(page, "(in yard)");
  await expect(mayStop(page)).toContainText("The agent may not stop yet.");
  await take(page, "(in hall)");
  await expect(mayStop(page)).toContainText("The agent may stop here.");
  await expectAccessible(page);

  const link = await share(page);
  expect(workIn(link).fondant).toBe(4);
  const other = await openElsewhere(link);
  await expectVerdict(other, "strong");
  await expect(mayStop(other)).toContainText("The agent may stop here.");
  await expect(parts(other).first()).toHaveText("Met, whatever follows.");
  await expect(shaded(other)).toHaveText("nothing more is owed");

  await page.reload();
  await expect(field(page)).toHaveText(formula);
  await button(page, "Use the task's own goal").click();
  await field(page).press("Enter");
  await expect(page.getByTestId("verdict-reason")).toHaveText("The goal holds at the start.");
  await expect(mayStop(page)).toBeHidden();
  expect(workIn(await share(page))).toMatchObject({ sources: watchman });
});

test("a broken rule stays broken, and every view names the automaton in words", async ({
  page,
}) => {
  await open(page);
  await openExample(page, "The midnight snack");
  await expectVerdict(page, "weak");
  await tab(page, "World").click();
  const picture = page.getByTestId("picture");
  await expect(picture).toContainText("The goal is to reach (in kitchen) and avoid (crying).");
  await expect(picture).not.toContainText(/still|met:/);

  await tab(page, "Play").click();
  await take(page, "broken: avoid (crying)");
  await expect(mayStop(page)).toContainText("The goal can no longer be met.");
  await expect(page.getByTestId("automaton")).toContainText("can no longer hold");
  await page.getByRole("button", { name: /^F\(in kitchen\)/ }).click();
  await expect(shaded(page)).toHaveText("still to reach (in kitchen)");

  await button(page, "Export").click();
  const item = page.getByRole("menuitem", { name: /PRP text.*Without the automaton/ });
  const { text } = await downloaded(page, () => item.click());
  expect(text).toContain("(still to avoid (crying))");
  await expect(page.getByText("cannot express the goal's automaton")).toBeVisible();
});

test("a goal's file joins the task, and leaves with its problem", async ({ page }) => {
  await open(page);
  await solveFiles(page, watchman, "strong");
  await pickFiles(page, [{ name: "stay.LTLF", text: "F(in cellar) &\r\nG(!(in yard))" }]);
  await expectVerdict(page, "strong");
  await expect(field(page)).toHaveText("F(in cellar) &G(!(in yard))");
  await expect(page.getByRole("tablist", { name: "Files" }).getByRole("tab")).toHaveCount(2);
  await pickFiles(page, [watchman[1], { name: "other.ltlf", text: "F(in yard)" }]);
  await expectVerdict(page, "cyclic");
  await pickFiles(page, [watchman[1]]);
  await expect(page.getByTestId("verdict-reason")).toHaveText("The goal holds at the start.");

  await openExample(page, "The canal lock");
  await field(page).pressSequentially("F(open ");
  await expect(offers(page).filter({ hasText: "bottom" })).toBeVisible();
});

test("a batch gives a problem the goal of its name", async ({ page }) => {
  await open(page);
  await showTool(page, "Lab");
  await showTool(page, "Batch");
  const goals = ["problem.ltlf", "stray.ltlf"].map((name) => ({ name, text: "F(in yard)" }));
  await addToBatch(page, [...watchman, ...goals]);
  await expect(page.getByText("stray.ltlf has no task of its name yet")).toBeVisible();
  await button(page, "Run the batch").click();
  const row = page.getByTestId("batch-table").getByRole("row", { name: "problem.ltlf" });
  await expect(row).toContainText("cyclic");
});

test("the frozen sample of work with a goal opens whole", async ({ openElsewhere }) => {
  const fragment = read("tests/samples/link-3-goal.txt").trim();
  const page = await openElsewhere(`./#${fragment}`);
  await expect(page.getByTestId("remark")).toContainText("The same facts as at the start.");
  await expect(shaded(page)).toHaveText("still to reach (in attic) and later reach (in hall)");
  expect(workIn(await share(page))).toMatchObject({ ...workIn(`#${fragment}`), fondant: 4 });
});
