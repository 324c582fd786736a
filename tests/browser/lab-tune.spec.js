import { readFileSync } from "node:fs";

import { counter, sas } from "../tasks.js";
import {
  button,
  expect,
  expectAccessible,
  expectActivity,
  open,
  openExample,
  test,
} from "./helpers.js";
import { addToBatch, expectRuns, keyEditor, showTool } from "./lab-helpers.js";

const MANUAL = readFileSync("docs/laboratory.md", "utf8").replace(/\s+/g, " ");
const progress = (page) => page.getByTestId("tuning-progress");
const cells = (row) => row.getByRole("cell");

/** Each claim quotes the manual, so that neither can change without the other. */
const says = (phrase) => expect(MANUAL).toContain(phrase);

test("the manual's diagnosis ends with a key that wins on larger tasks", async ({ page }) => {
  await open(page);
  await openExample(page, "The lighthouse");
  await page.getByRole("radio", { name: "Paper" }).click();
  await button(page, "Solve").click();
  await showTool(page, "Lab");
  await expect(page.getByTestId("outcome")).toHaveText("233 iterations");
  says("takes 233 iterations");

  await showTool(page, "Waste");
  const rows = (title) => page.getByRole("table", { name: title }).locator("tbody tr");
  const [actions, atoms] = [rows("Sets from the action"), rows("Sets with the atom")];
  await expect(cells(actions.filter({ hasText: "(move-battery *)" }))).toHaveText([
    "219",
    "0",
    "Penalize",
  ]);
  says("`(move-battery *)` for 219 of the 220 wasted sets");
  await expect(atoms).toHaveText([/battery \*\)220 \(100%\)0 /, /hoist-down\)220 \(100%\)0 /]);
  says("`(battery *)` and `(hoist-down)` are in all of them, and in no needed one");

  await button(actions.first(), "Penalize").click();
  const penalized = '1000 * action("(move-battery *)") + potential + penalties, outside, size';
  await expect(keyEditor(page)).toHaveText(penalized);
  says(penalized);
  await button(page, "Try it").click();
  await expect(page.getByTestId("outcome")).toContainText("14 iterations, against 233");
  says("takes 14 iterations");
  await page.getByRole("checkbox", { name: "Against the baseline" }).check();
  await expect(cells(actions.first())).toHaveText(["219", "0", "−219", "Penalize"]);
  await expect(actions).toHaveText([/move-battery/, /ride-hoist\)110/]);
  says("all 219 are gone, and no other waste has come");

  await showTool(page, "Compare");
  await expectRuns(page, [
    ["on screen", 14],
    ["baseline", 233],
  ]);
  await button(page, "First differs at iteration 2").click();
  says("first differ in iteration 2");
  const [ours, theirs] = [0, 1].map((side) => page.getByTestId("weighing").nth(side));
  await expect(theirs.getByRole("columnheader")).toHaveText([
    "potential",
    "penalties",
    "outside",
    "size",
    "key",
  ]);
  await expect(cells(theirs.getByRole("row", { name: "(on f11)" }))).toHaveText([
    "5",
    "0",
    "1",
    "1",
    "5, 1, 1",
  ]);
  await expect(cells(theirs.getByRole("row", { name: "move-battery" }))).toHaveText([
    "0",
    "0",
    "2",
    "5",
    "0, 2, 5",
  ]);
  says("potential 0 and 5 atoms");
  says("potential 5 and 1 atom");
  await expect(ours).toContainText("The first part decides: 5 is less than 1000.");
  await expectAccessible(page);

  await showTool(page, "Tune");
  says(await page.getByRole("textbox", { name: "Key to tune" }).inputValue());
  await page.getByRole("button", { name: /^\d+ tasks$/ }).click();
  await page.getByRole("checkbox", { name: "All examples" }).uncheck();
  await page.getByRole("checkbox", { name: "Lighthouses of 8 to 24 floors" }).check();
  await page.keyboard.press("Escape");
  await page.getByRole("combobox", { name: "Hold out" }).selectOption("last");
  await page.getByRole("spinbutton", { name: "Seconds for a run" }).fill("60");
  await button(page, "Tune the weights").click();
  await expect(progress(page)).toHaveAttribute("data-standing", "done", { timeout: 60_000 });
  says(` ${await page.getByTestId("tuned-key").textContent()} `);
  await expect(page.getByTestId("tuned-on")).toContainText("On the 6 tasks");
  await expect(page.getByTestId("held-out")).toContainText("3 held-out tasks, it takes 68× fewer");
  const held = await page.getByTestId("batch-table").locator("tbody tr").all();
  expect(held).toHaveLength(3);
  for (const row of held) {
    const [floors] = (await row.getByRole("rowheader").textContent()).match(/\d+/);
    says(`| ${floors} | ${(await cells(row).allTextContents()).join(" | ")} |`);
  }
  await expectAccessible(page);
  await button(page, "Try this key").click();
  await expect(page.getByTestId("outcome")).toContainText("13 iterations, against 233");
  await expectActivity(page, "done");
  says("it takes 13 iterations");
});

test("a tuning needs a weight and two tasks, keeps to its budget, and can be cancelled", async ({
  page,
}) => {
  await open(page);
  await showTool(page, "Lab");
  await showTool(page, "Tune");
  const [key, start] = [
    page.getByRole("textbox", { name: "Key to tune" }),
    button(page, "Tune the weights"),
  ];
  for (const [text, fault] of [
    ["size", "This key has no weight"],
    ["2 * sise", "Column 5: unknown term"],
    ["1e999 * size", "A weight must be finite"],
  ]) {
    await key.fill(text);
    await expect(page.getByTestId("weights")).toContainText(fault);
    await expect(start).toBeDisabled();
  }
  await key.fill("size + depth");
  await expect(page.getByTestId("weights")).toHaveText("1 weight: size + 1 * depth");
  await addToBatch(page, [{ name: "z.sas", text: sas.strong[0].text }]);
  await expect(progress(page)).toContainText("It takes two tasks");
  await expect(start).toBeDisabled();

  await addToBatch(page, counter(40));
  const report = page.getByRole("region", { name: "Tuning" });
  await page.getByRole("spinbutton", { name: "Keys to try" }).fill("3");
  await page.getByRole("spinbutton", { name: "Seconds for a run" }).fill("600");
  await page.getByRole("spinbutton", { name: "Iterations (0: no limit)" }).fill("20");
  await start.click();
  await expect(report).toContainText("Of 3 keys, none did better than the one given.");
  await expect(page.getByTestId("batch-table").locator("tbody tr")).toHaveText([/z\.sas/]);

  await page.getByRole("spinbutton", { name: "Iterations (0: no limit)" }).fill("0");
  await start.click();
  await expect(progress(page)).toContainText("Trying key 1 of 3");
  await button(page, "Cancel the tuning").click();
  await expect(report).toContainText("Cancelled after 0 keys");
  // Those of the example's run and of the editors' checks.
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(3);
});
