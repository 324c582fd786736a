import { readFileSync } from "node:fs";

import { counter } from "../tasks.js";
import {
  button,
  expect,
  expectAccessible,
  expectActivity,
  expectVerdict,
  open,
  share,
  test,
  verdict,
} from "./helpers.js";
import {
  expectIterations,
  expectRuns,
  keyEditor,
  openLab,
  position,
  showTool,
  tryKey,
  writeKey,
} from "./lab-helpers.js";
import { linkTo, workIn } from "./links.js";

const plot = (page, title) => page.getByTestId("plot").filter({ hasText: title });

test("a key is completed, faulted at its place, and judged against the baseline", async ({
  page,
}) => {
  await openLab(page);
  await expectIterations(page, 233);
  const field = page.getByTestId("strong-key");
  await writeKey(page, "2 * sise + 1");
  await expect(field.locator(".cm-lintRange-error")).toHaveText("sise");
  await expect(field).toContainText("Column 5: unknown term sise; did you mean size?");
  await keyEditor(page).press("Enter");
  await expectAccessible(page);
  await expectIterations(page, 233);

  await writeKey(page, "");
  await keyEditor(page).pressSequentially("sum(h_");
  await expect(field.locator(".cm-completionLabel")).toHaveText(["h_add", "h_b", "h_s"]);
  await writeKey(page, "");
  await keyEditor(page).pressSequentially('action("hoi');
  await expect(field.locator(".cm-completionLabel")).toHaveText(["(ride-hoist)"]);
  await writeKey(page, "");
  await keyEditor(page).pressSequentially('sum(matches("hoi');
  await field.getByRole("option", { name: "(hoist-down)" }).click();
  await keyEditor(page).pressSequentially('")), size');
  await expect(field).toContainText("Monotone");
  await keyEditor(page).press("Enter");
  await expect(page.getByTestId("outcome")).toHaveText(
    "13 iterations, against 233 of the baseline 18× fewer",
  );

  await field.getByRole("button", { name: "Presets" }).click();
  await page.getByRole("menuitem", { name: "Layer by layer" }).click();
  await expect(keyEditor(page)).toHaveText("depth, size");
  await expect(field).toContainText("Maybe not monotone");

  // The plots take whatever a key gives.
  for (const key of ["0 / 0", "1e308 * (size - 3)", "1e-300 * size"]) {
    await tryKey(page, key);
    await expect(page.getByTestId("plot")).toHaveCount(4);
    await expectVerdict(page, "strong");
  }
});

test("plots, the pool, the atoms and the waste lead to the better key", async ({ page }) => {
  await openLab(page);
  await position(page).fill("221");
  await expect(plot(page, "Selected key").getByRole("listitem")).toHaveText("key5");
  await plot(page, "Sizes").locator(".u-over").click();
  await expect(position(page)).toHaveValue(/^11[567]$/);
  await expectAccessible(page);

  await showTool(page, "Pool");
  await page.getByRole("searchbox", { name: "Find sets" }).fill("f11");
  await page.getByRole("option", { name: "(on f11)" }).click();
  const why = page.getByRole("region", { name: "Why this one?" });
  await expect(why.getByRole("row", { name: "(on f11)" })).toHaveText("(on f11)501");
  await expect(why).toContainText("Over 221 iterations it had 1 set ahead of it at first");
  await expectAccessible(page);

  await showTool(page, "Atoms");
  await button(page, "h_s").click();
  await expect(page.getByRole("row").nth(1)).toHaveText("(on f11)61560");
  await expectAccessible(page);

  await showTool(page, "Waste");
  await expect(page.getByTestId("waste")).toContainText("needs 13 of 233 selections");
  await page.getByRole("radio", { name: "One by one" }).click();
  const worst = page.getByRole("table", { name: "Sets with the atom" }).getByRole("row").nth(1);
  await expect(worst).toContainText("(hoist-down)220 (100%)0 (0%)");
  await expectAccessible(page);
  await worst.getByRole("button", { name: "Penalize" }).click();
  await expect(keyEditor(page)).toContainText('1000 * sum(matches("(hoist-down)")) + potential');
  await button(page, "Try it").click();
  await expectIterations(page, 13);

  await showTool(page, "Switches");
  await page.getByRole("checkbox", { name: "Early stop" }).uncheck();
  await expect(page.getByText("--switch early_stop=off")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Try it").click();
  await expectIterations(page, 3 * 13);
  await expect(page.locator("input[type=file]")).toHaveCount(1);
  await expect(page.getByRole("button", { name: /solve|share/i })).toHaveText(["Share", "Solve"]);
});

test("a breakpoint pauses the run, a hand picks, and the link replays it", async ({
  page,
  openElsewhere,
}) => {
  await openLab(page);
  await button(page, "Breakpoints").click();
  await button(page, "Add a breakpoint").click();
  await page.getByRole("combobox", { name: "Condition" }).selectOption("atom");
  await page.getByRole("textbox", { name: "Part of a name" }).fill("battery d");
  await expect(page.getByText("in the name of 2 atoms")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Try it").click();
  await expect(page.getByTestId("breakpoint-hit")).toContainText("Paused after iteration 6");
  await expectIterations(page, 7, "paused");
  await button(page, "Breakpoints (1)").click();
  await button(page, "Remove this breakpoint").click();

  await showTool(page, "Pool");
  await page.getByRole("searchbox", { name: "Find sets" }).fill("(on f");
  await page.getByRole("option", { name: "(on f11)" }).click();
  await button(page, "Select it in iteration 7").click();
  await expect(page.getByText("Iteration 7 selected")).toContainText("(on f11)");
  await expectIterations(page, 8, "paused");

  const other = await openElsewhere(await share(page));
  await expect(other.getByText("Iteration 7 selected")).toContainText("(on f11)");
  await expect(other.getByRole("list", { name: "Choices by hand" })).toContainText("(on f11)");
  await button(other, "Resume").click();
  await expectVerdict(other, "strong");

  await button(page, "Undo from iteration 7").click();
  await expectIterations(page, 7, "paused");
  await expect(page.getByRole("list", { name: "Choices by hand" })).toBeHidden();
});

test("branches are compared, and a comparison reopens from its link", async ({
  page,
  openElsewhere,
}) => {
  await openLab(page);
  await position(page).fill("49");
  await writeKey(page, "size");
  await button(page, "Try from iteration 50").click();
  await expectIterations(page, 62);
  await tryKey(page, "size");
  await expectIterations(page, 13);
  await showTool(page, "Compare");

  const other = await openElsewhere(await share(page));
  for (const shown of [page, other]) {
    await expectRuns(shown, [
      [/on screen.*size/, 13],
      [/baseline.*Paper/, 233],
      ["from 50: size", 62],
    ]);
    await expect(shown.getByTestId("difference")).toHaveText(["at 1", "at 1"]);
    await expect(shown.getByTestId("weighing").first()).toContainText(/\(on f11\).*\(battery a\)/);
    await expect(plot(shown, "Pool").getByRole("listitem")).toHaveCount(3);
  }
  await expectAccessible(page);

  await page.getByTestId("rival").nth(2).getByRole("button", { name: "Show" }).click();
  await button(page, "First differs at iteration 50").click();
  await expect(position(page)).toHaveValue("50");
  await expect(plot(page, "Pool")).toHaveAttribute("data-marker", "50");

  // Two keys that select alike.
  await tryKey(page, "size");
  await tryKey(page, "size, 1");
  await expect(page.getByTestId("difference").filter({ hasText: "nowhere" })).toHaveCount(1);
});

test("a frozen link keeps its picks, its comparison, its breakpoints and its batch", async ({
  page,
}) => {
  await page.goto(`./#${readFileSync("tests/samples/link-1-lab.txt", "utf8").trim()}`);
  await expectRuns(page, [
    [/a pick at 5.*from 6: size/, 17],
    ["baseline", 233],
  ]);
  await expect(button(page, "First differs at iteration 5")).toBeVisible();
  await expect(page.getByTestId("weighing").first()).toContainText(/\(on f11\).*picked by hand/);
  await expect(button(page, "Show all iterations")).toBeVisible();
  await button(page, "Breakpoints (1)").click();
  await expect(page.getByRole("spinbutton", { name: "Number" })).toHaveValue("1000");
  await showTool(page, "Batch");
  await expect(page.getByRole("textbox", { name: "Keys, one on each line" })).toHaveValue("age");
});

test("the laboratory stays usable while a run does not end", async ({ page }) => {
  await openLab(page, counter(40), null);
  await expectActivity(page, "running");
  await expect(page.getByText("A point stands for up to")).toBeVisible();
  await showTool(page, "Waste");
  await expect(page.getByTestId("waste")).toContainText(
    "No instruction covers the initial state yet",
  );
  await button(page, "Stop").click();
  await expectActivity(page, "stopped");
});

test("the Lab is fetched only when it is opened, but its breakpoints hold before", async ({
  page,
}) => {
  const breakpoints = [{ kind: "iteration", number: 1, text: "" }];
  const chunks = [];
  page.on("request", (request) => /workshop.*js$/.test(request.url()) && chunks.push(request));
  await open(page);
  const work = workIn(await share(page));
  await page.goto("about:blank");
  await open(
    page,
    linkTo({ ...work, state: { run: {}, page: { "lab.breakpoints": breakpoints } } }),
  );
  await button(page, "Solve").click();
  await expect(page.getByText("paused at a breakpoint of the Lab")).toBeVisible();
  expect(chunks).toHaveLength(0);

  await page.route(/workshop.*js$/, (route) => route.abort());
  await showTool(page, "Lab");
  await expect(page.getByRole("alert")).toContainText("could not be fetched");
  await page.unrouteAll();
  await Promise.all([page.waitForEvent("load"), button(page, "Reload the page").click()]);
  await expect(verdict(page)).toHaveAttribute("data-activity", /done|paused/);
  await showTool(page, "Lab");
  await expect(keyEditor(page)).toBeVisible();
});
