// Counts and scouts: each has a switch, and a reason in Watch and in Why?.

import { existsSync, readFileSync } from "node:fs";

import {
  button,
  expect,
  expectActivity,
  open,
  openExample,
  share,
  solveFiles,
  test,
} from "./helpers.js";
import { position, showTool } from "./lab-helpers.js";
import { workIn } from "./links.js";

const FAULTS = "../shared/benchmarks/public/faults";

/** Each job takes a fuse, and there is one too few. With `luck`, a fuse may survive. */
function fuses(jobs, luck) {
  const all = (count, write) => Array.from({ length: count }, (_, n) => write(n)).join(" ");
  const text = `(define (domain fuses) (:types job fuse) (:predicates (done ?j - job) (whole ?f - fuse))
  (:action run :parameters (?j - job ?f - fuse) :precondition (and (whole ?f) (not (done ?j)))
    :effect (and (done ?j) (oneof (not (whole ?f)) ${luck ? "(and)" : ""}))))
(define (problem all) (:domain fuses)
  (:objects ${all(jobs, (n) => `j${n}`)} - job ${all(jobs - 1, (n) => `f${n}`)} - fuse)
  (:init ${all(jobs - 1, (n) => `(whole f${n})`)}) (:goal (and ${all(jobs, (n) => `(done j${n})`)})))`;
  return [{ name: "fuses.pddl", text }];
}

async function expectCount(page, ending) {
  await button(page, "Why?").click();
  const count = page.getByTestId("refutation").filter({ hasText: ending });
  await expect(count).toContainText("Count found");
  const [start, needed] = (await count.locator("b").allTextContents()).map(Number);
  expect(start).toBeLessThan(needed);
  return count;
}

async function expectInWatch(page, count, ending) {
  await button(count, "Show in Watch").click();
  await expect(button(page.getByTestId("story"), "Count found")).toBeVisible();
  await expect(page.getByRole("tabpanel").getByText(ending).last()).toBeVisible();
}

test("a count is given with its weights, and the sums that they make", async ({ page }) => {
  await open(page);
  await solveFiles(page, fuses(16, false), "losing");
  const count = await expectCount(page, "no outcome raises their sum");
  // A job that is done and a fuse that is whole weigh the same.
  await expect(count.locator("tbody tr")).toHaveText([/^1\(done .* 13 more\(whole .* 12 more$/]);
  await expect(count).toContainText("The sum is 15 at the start, and the goal needs at least 16.");
  await expectInWatch(page, count, "than the initial state has: the task is losing.");
});

test("on faults, a count shows that the goal cannot be forced", async ({ page }) => {
  test.skip(!existsSync(FAULTS), `there is no ${FAULTS}`);
  const files = ["d_8_7-fixed.pddl", "p_8_7.pddl"].map((name) => {
    return { name, text: readFileSync(`${FAULTS}/${name}`, "utf8") };
  });
  await open(page);
  await solveFiles(page, files, "cyclic");
  const count = await expectCount(page, "the environment can always keep their sum from rising");
  await expectInWatch(page, count, "than the initial state has: the task is not strong.");
});

test("the sets of a forward search are counted in Why?, and flagged in Watch", async ({ page }) => {
  await open(page);
  await openExample(page, "The lighthouse");
  await button(page, "Why?").click();
  const reason = page.getByTestId("proposed");
  await expect(reason).toContainText("Forward searches found paths");
  const [proposed] = (await reason.textContent()).match(/\d+/);
  await showTool(page, "Lab");
  await expect(page.getByTestId("selectors")).toContainText(
    `; ${proposed} by the forward guide or`,
  );
  await showTool(page, "Watch");
  // The set that covers the initial state is the end of the search's path.
  const last = Number(await page.getByTestId("run-iterations").textContent()) - 1;
  await position(page).fill(String(last));
  await position(page).press("Enter");
  await expect(button(page.getByTestId("story"), "Forward search")).toHaveAttribute(
    "title",
    /A forward search from a reachable state/,
  );
});

test("an old link has both switches on, and a new one keeps them off", async ({
  page,
  openElsewhere,
}) => {
  const link = `./#${readFileSync("tests/samples/link-1.txt", "utf8").trim()}`;
  expect(workIn(link).options.switches).not.toHaveProperty("counts");
  await open(page, link);
  await showTool(page, "Lab");
  await showTool(page, "Switches");
  const boxes = (on) => [/^Counts/, /^Scouts/].map((name) => on.getByRole("checkbox", { name }));
  for (const box of boxes(page)) {
    await expect(box).toBeChecked();
    await box.uncheck();
  }
  await button(page, "Try it").click();
  await expectActivity(page, "done");
  const other = await openElsewhere(await share(page));
  for (const box of boxes(other)) await expect(box).not.toBeChecked();
});
