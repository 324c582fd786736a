import { readFileSync } from "node:fs";

import { button, expect, expectActivity, open, openExample, solveFiles, test } from "./helpers.js";
import { expectRuns, keyEditor, lighthouse, openLab, showTool, tryKey } from "./lab-helpers.js";

const outcome = (page) => page.getByTestId("outcome");

test("the baseline stays put, and the plots of five runs fit a small screen", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await openLab(page);
  await showTool(page, "Compare");
  for (const key of ["size", "size, 1", "size, 2", "size, 3", "size, 4"]) {
    await tryKey(page, key);
    await expect(page.getByTestId("rival").first()).toContainText(key);
    await expect(outcome(page)).toContainText("13 iterations, against 233 of the baseline");
  }
  await expect(page.getByRole("list", { name: "Curves" }).getByRole("listitem")).toHaveText([
    "on screen",
    "baseline",
    "size, 1",
    "size, 2",
    "size, 3",
  ]);
  await expect(page.getByTestId("plot")).toHaveCount(4);
  for (const shown of await page.locator(".plot, .rivals tbody tr").all()) {
    await expect(shown).toBeInViewport({ ratio: 0.99 });
  }

  // To show the baseline takes room for one more run, and not at its own cost.
  await button(page, "Show").first().click();
  await expect(outcome(page)).toHaveText("233 iterations, the baseline");
  await button(page, "Make this run the baseline").last().click();
  await expect(outcome(page)).toHaveText("233 iterations, against 13 of the baseline 18× more");
  await button(page, "Make it the baseline").click();
  await expect(outcome(page)).toHaveText("233 iterations, the baseline");
});

test("the verdict can come before the end", async ({ page }) => {
  await openLab(page);
  await tryKey(page, "size");
  await expect(outcome(page)).toContainText("13 iterations, against 233 of the baseline");

  await showTool(page, "Switches");
  await page.getByRole("checkbox", { name: "Early stop" }).uncheck();
  await button(page, "Try it").click();
  await showTool(page, "Compare");
  await expectRuns(page, [
    ["early_stop=off", 13, 39],
    ["baseline", 233, 259],
    ["Paper", 233],
    ["size", 13],
  ]);
  const [toVerdict, inAll] = await page.getByTestId("work").allTextContents();
  expect(parseFloat(toVerdict)).toBeLessThan(parseFloat(inAll));
});

test("Auto's keys have names, and a key that had no say is told so", async ({ page }) => {
  await open(page);
  await showTool(page, "Lab");
  await expect(page.getByTestId("strong-key")).toContainText("Additive cost · Smallest first");
  await expect(page.getByTestId("selectors")).toContainText(/strong selections?: \d+ by “Additive/);

  const note = page.getByTestId("no-say");
  await openExample(page, "The soufflé");
  await page.getByRole("radio", { name: "Paper" }).click();
  await tryKey(page, "size");
  await expect(note).toHaveText(
    "Your strong key had no say: the strong phase took 2 iterations, and the key never had a choice between two sets.",
  );
  await keyEditor(page, "Weak").click();
  await page.keyboard.insertText("age");
  await solveFiles(page, lighthouse, "strong");
  await button(page, "Use those").click();
  await expect(note).toHaveText("Your weak key had no say: the weak phase selected nothing.");
});

test("a frozen link keeps its baseline, its view of the waste and its tuning", async ({ page }) => {
  await page.goto(`./#${readFileSync("tests/samples/link-2-lab.txt", "utf8").trim()}`);
  await expectActivity(page, "done");
  await expect(page.getByTestId("tuning-progress")).toHaveText("On 6 tasks, with 3 held out");
  await expect(page.getByRole("combobox", { name: "Hold out" })).toHaveValue("last");
  await showTool(page, "Waste");
  await expect(outcome(page)).toContainText("14 iterations, against 233 of the baseline");
  await expect(page.getByTestId("waste-baseline")).toContainText("13 of 233");
});
