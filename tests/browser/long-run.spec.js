import { counter, endless } from "../tasks.js";
import {
  button,
  expect,
  expectAccessible,
  expectActivity,
  open,
  solveFiles,
  test,
} from "./helpers.js";
import { showTool } from "./lab-helpers.js";

const progress = (page) => page.getByRole("region", { name: "Progress" });
const secondsIn = (text) => parseFloat(text) / (text.endsWith("ms") ? 1000 : 1);
const iterations = async (page) =>
  Number((await page.getByTestId("run-iterations").textContent()).replaceAll(",", ""));

async function stop(page) {
  await button(page, "Stop").click();
  await expect(page.getByTestId("trying")).toContainText("Stopped while deciding whether");
}

test("a long run accounts for its time, and Solve goes on after Stop", async ({ page }) => {
  await open(page);
  await expect(progress(page)).toHaveCount(0);
  await solveFiles(page, endless);
  await expect(progress(page)).toContainText(
    "No verdict is ruled out yet. Deciding whether the task is strong, cyclic, weak or losing.",
  );
  await expect(page.getByTestId("trend")).toHaveText(/is still lowering|No lane has lowered/);
  await stop(page);
  await expect(progress(page)).toContainText("Solve goes on from here.");

  await button(page, "Time and memory").click();
  const rows = page.getByRole("table", { name: "Lanes" }).locator("tbody tr");
  await expect(rows.filter({ hasText: "strong pool" })).toContainText("backward from the goal");
  async function expectAllTimeCharged() {
    const times = (await rows.locator("td:nth-child(3)").allTextContents()).map(secondsIn);
    const whole = secondsIn(await page.getByTestId("run-time").textContent());
    expect(times.reduce((sum, time) => sum + time) / whole).toBeCloseTo(1, 0.7);
  }
  await expect(expectAllTimeCharged).toPass();
  const memory = await rows.locator("td:nth-child(4)").allTextContents();
  expect(memory.some((text) => Number(text) >= 1)).toBe(true);
  await expectAccessible(page);

  // The same worker goes on, and the time at rest is charged to no lane.
  const before = await iterations(page);
  const started = [];
  page.on("worker", (worker) => /\/worker-/.test(worker.url()) && started.push(worker));
  await button(page, "Solve").click();
  await expectActivity(page, "running");
  await expect.poll(() => iterations(page)).toBeGreaterThan(before);
  await stop(page);
  await button(page, "Time and memory").click();
  await expect(expectAllTimeCharged).toPass();
  expect(started).toEqual([]);

  await page.getByRole("radio", { name: "Paper" }).click();
  await expect(progress(page)).not.toContainText("Solve goes on");
  await button(page, "Solve").click();
  await expectActivity(page, "running");
  expect(started).toHaveLength(1);
});

test("a run that was stopped ends as one that was not", async ({ page }) => {
  await open(page);
  await solveFiles(page, counter(4), "strong");
  const whole = await iterations(page);
  await button(page, "Run one iteration").click();
  await expectActivity(page, "paused");
  await stop(page);
  await showTool(page, "Watch");
  await expect(page.getByTestId("story")).toContainText("was stopped after 1 iteration");
  await button(page, "Solve").click();
  await expectActivity(page, "done");
  await expect(page.getByTestId("story")).toContainText(`ends after ${whole} iterations`);
  await expect(progress(page)).toHaveCount(0);
});
