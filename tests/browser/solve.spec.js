// The main job: a task goes in, and its verdict and policy come out.

import { counter, endless, joined, pddl, sas } from "../tasks.js";
import {
  button,
  downloaded,
  editor,
  expect,
  expectAccessible,
  expectActivity,
  expectVerdict,
  open,
  paste,
  pickFiles,
  solveFiles,
  test,
  verdict,
} from "./helpers.js";

const iterations = async (page) =>
  Number((await page.getByTestId("run-iterations").textContent()).replaceAll(",", ""));
const fileTabs = (page) => page.getByRole("tablist", { name: "Files" }).getByRole("tab");

test("the page opens on a solved example, with the hooks that scripts rely on", async ({
  page,
}) => {
  await open(page);
  await expect(verdict(page)).toHaveAttribute("data-verdict", /strong|weak/);
  for (const view of ["Play", "Lab", "Watch"]) {
    await page.getByRole("tab", { name: view, exact: true }).click();
    await button(page, "Task").click();
    await expect(page.getByRole("button", { name: "Solve" })).toHaveCount(1);
    await expect(page.getByRole("button", { name: "Share" })).toHaveCount(1);
    await expect(page.locator("input[type=file][multiple]")).toHaveCount(1);
    await expect(page.locator("input[type=file]")).toHaveCount(1);
  }
});

test("strong, weak and losing tasks are pasted over the example", async ({ page }) => {
  await open(page);
  for (const expected of ["weak", "strong", "losing"]) {
    for (const task of [sas[expected], pddl[expected]]) {
      await paste(page, joined(task));
      await expect(fileTabs(page)).toHaveCount(1);
      await expect(verdict(page)).not.toHaveAttribute("data-verdict");
      await page.keyboard.press("ControlOrMeta+Enter");
      await expectVerdict(page, expected);
    }
  }
});

test("a long run pauses, steps, resumes and stops, and the next run works", async ({ page }) => {
  await open(page);
  await solveFiles(page, endless);
  await expect.poll(() => iterations(page)).toBeGreaterThan(0);
  await button(page, "Pause").click();
  await expectActivity(page, "paused");
  // The worker's last report may still be on its way, so the first step only settles the count.
  await button(page, "Run one iteration").click();
  await page.waitForTimeout(300);
  const paused = await iterations(page);
  await button(page, "Run one iteration").click();
  await expect.poll(() => iterations(page)).toBe(paused + 1);
  await button(page, "Resume").click();
  await expect.poll(() => iterations(page)).toBeGreaterThan(paused + 1);
  await button(page, "Stop").click();
  await expect(verdict(page)).toHaveText("Stopped");
  await expect(verdict(page)).not.toHaveAttribute("data-verdict");
  await solveFiles(page, sas.weak, "weak");
});

test("pause and stop answer while the worker does not", async ({ page }) => {
  await open(page);
  await pickFiles(page, sas.strong);
  await expect(fileTabs(page)).toHaveText(["ferry.sas"]);
  // To the page, a worker that never answers is one that is grounding.
  await page.route("**/assets/worker-*.js", (route) =>
    route.fulfill({ contentType: "text/javascript", body: "" }),
  );
  await page.getByRole("radio", { name: "Paper" }).click();
  await button(page, "Solve").click();
  await expectActivity(page, "preparing");
  await button(page, "Pause").click();
  await expectActivity(page, "paused");
  await button(page, "Resume").click();
  await button(page, "Stop").click();
  await expectActivity(page, "stopped");
});

test("a verdict never shows for an input that it is not about", async ({ page }) => {
  await open(page);
  await solveFiles(page, counter(3), "strong");
  await button(page, "Run one iteration").click();
  await expectActivity(page, "paused");
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.type("; changed");
  await button(page, "Resume").click();
  await expectActivity(page, "done");
  await expect(verdict(page)).toHaveText("Changed");
  await expect(verdict(page)).not.toHaveAttribute("data-verdict");

  await solveFiles(page, counter(13));
  await solveFiles(page, sas.losing, "losing");
  await expect(page.getByTestId("run-facts")).toHaveText("5");
});

test("a bad file gets its line and cause, stays in the editor, and can be mended", async ({
  page,
}) => {
  await open(page);
  const [good] = sas.weak;
  await solveFiles(page, [{ ...good, text: good.text.replace("end_state", "end_stat") }]);
  await expectActivity(page, "failed");
  await expect(verdict(page)).not.toHaveAttribute("data-verdict");
  await expect(page.getByTestId("verdict-reason")).toContainText(/ferry\.sas:21:1: .*end_state/);
  await page.getByRole("button", { name: "ferry.sas:21:1" }).click();
  await page.keyboard.insertText("end_state");
  await button(page, "Solve").click();
  await expectVerdict(page, "weak");

  await pickFiles(page, [{ name: "photo.png", buffer: Buffer.from([137, 80, 78, 71, 0, 0]) }]);
  await expect(page.getByRole("alert")).toContainText("photo.png: this is not a text file");
  await button(page, "Solve").click();
  await expect(verdict(page)).not.toHaveAttribute("data-verdict");
  await expect(fileTabs(page)).toHaveText(["ferry.sas"]);
});

test("the policy is exported in each format", async ({ page }) => {
  await open(page);
  await solveFiles(page, pddl.strong, "strong");
  const exported = (format) =>
    downloaded(page, async () => {
      await button(page, "Export").click();
      await page.getByRole("menuitem", { name: `Policy as ${format}` }).click();
    });
  const json = await exported("JSON");
  expect(json.name).toBe("problem.policy.json");
  const actions = JSON.parse(json.text).strong.map(({ action }) => action);
  expect(actions.sort()).toEqual(["(sail)", "(walk north inn)", "(walk south inn)"]);
  expect((await exported("DOT")).text).toMatch(/digraph[^]*walk north inn/);
  expect((await exported("PRP")).text).toMatch(/If holds:.*\nExecute: /);
});

test("the frame is accessible, and works from the keyboard", async ({ page }) => {
  await open(page);
  await solveFiles(page, [{ name: "bad.pddl", text: "(define (domain" }]);
  await expect(page.getByTestId("diagnostics")).toBeVisible();
  await button(page, "Share").click();
  await expectAccessible(page);

  await button(page, "Examples").press("Enter");
  await expect(page.getByRole("menuitem").first()).toBeFocused();
  await page.keyboard.press("Enter");
  await expectActivity(page, "done");
  await expect(button(page, "Examples")).toBeFocused();
  await page.getByRole("radio", { name: "Auto", exact: true }).press("ArrowRight");
  await expect(page.getByRole("radio", { name: "Paper", exact: true })).toBeChecked();

  await page.setViewportSize({ width: 390, height: 800 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("a strong verdict on numbered SAS+ says that it is about that file", async ({ page }) => {
  await open(page);
  await solveFiles(page, sas.strong, "strong");
  await expect(page.getByTestId("verdict-reason")).toContainText("the outcomes in this file");
  await solveFiles(page, pddl.strong, "strong");
  await expect(page.getByTestId("verdict-reason")).not.toContainText("this file");
});
