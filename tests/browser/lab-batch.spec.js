import { readFileSync } from "node:fs";

import { counter, pddl, sas } from "../tasks.js";
import { button, downloaded, expect, expectAccessible, open, test } from "./helpers.js";
import { addToBatch, lighthouse, showTool } from "./lab-helpers.js";

const progress = (page) => page.getByTestId("batch-progress");
const keys = (page) => page.getByRole("textbox", { name: "Keys, one on each line" });

async function openBatch(page, files) {
  await open(page);
  await showTool(page, "Lab");
  await showTool(page, "Batch");
  await addToBatch(page, files);
}

test("a batch fills a table, a plot and a CSV file in which names stay text", async ({ page }) => {
  const [formula, markup] = ['=HYPERLINK("x",1)', "<img src=x>"];
  await openBatch(page, [
    ...lighthouse,
    ...pddl.weak,
    { name: formula, text: sas.losing[0].text },
    { name: markup, text: "begin_version" },
  ]);
  await keys(page).fill("potential\n-age\n\nsum(size)");
  await expect(page.getByText("Line 4, column 5")).toBeVisible();
  await expect(button(page, "Run the batch")).toBeDisabled();
  await keys(page).fill("potential\n-age");
  await page.getByRole("spinbutton", { name: "Seconds for a run" }).fill("60");
  await page.getByRole("spinbutton", { name: "Iterations (0: no limit)" }).fill("233");
  await button(page, "Run the batch").click();
  await expect(progress(page)).toHaveText("8 of 8 runs");

  const row = (name) => page.getByTestId("batch-table").getByRole("row", { name });
  await expect(row("lighthouse/problem.pddl").getByRole("cell").first()).toHaveText("233");
  await expect(row("ferry/problem.pddl")).toContainText("weak");
  await expect(row(markup).getByRole("cell")).toHaveText(["error", "error"]);
  await expect(row("Finished").getByRole("cell")).toHaveText(["3 of 4", "3 of 4"]);
  await expect(page.getByRole("img", { name: "Cactus plot" }).locator("canvas")).toBeVisible();
  await expectAccessible(page);

  const { text } = await downloaded(page, () => button(page, "Save as CSV").click());
  expect(text.trim().split("\r\n")).toHaveLength(9);
  expect(text).toContain(`"'=HYPERLINK(""x"",1)","'-age","strong","paper","","done","losing",`);
  expect(text).toContain(
    `"lighthouse/problem.pddl","potential","strong","paper","","done","strong",233,`,
  );
  expect(text).not.toMatch(/(^|\n|",)"[=+\-@]/);
});

test("a frozen batch keeps to the examples that it was offered", async ({ page }) => {
  await page.goto(`./#${readFileSync("tests/samples/link-1-batch.txt", "utf8").trim()}`);
  await button(page, "2 tasks").click();
  const chosen = page.locator(".batch-tasks label:has(input:checked)");
  await expect(chosen).toHaveText(["Crossing the river", "The watchman's patrol"]);
});

test("a budget ends a run, and a batch can be cancelled", async ({ page }) => {
  await openBatch(page, counter(40));
  const dataTransfer = await page.evaluateHandle(({ text }) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "a.sas"));
    return transfer;
  }, sas.strong[0]);
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await expect(button(page, "2 tasks")).toBeVisible();
  await keys(page).fill("size");
  const cells = page.getByTestId("batch-table").locator("tbody td");
  for (const [seconds, iterations, ending] of [
    ["60", "50", "out of iterations"],
    ["0.2", "0", "out of time"],
  ]) {
    await page.getByRole("spinbutton", { name: "Seconds for a run" }).fill(seconds);
    await page.getByRole("spinbutton", { name: "Iterations (0: no limit)" }).fill(iterations);
    await button(page, "Run the batch").click();
    await expect(cells.last()).toHaveText(ending);
  }

  await page.getByRole("spinbutton", { name: "Seconds for a run" }).fill("600");
  await button(page, "Run the batch").click();
  await expect(progress(page)).toHaveText("1 of 2 runs");
  await button(page, "Cancel the batch").click();
  await expect(progress(page)).toHaveText("1 of 2 runs, then cancelled");
  await expect(cells).toHaveText(["4", ""]);
  // Those of the example's run and of the editors' checks.
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(3);
});
