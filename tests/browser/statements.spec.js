// What the page says of a run is so, under every strategy.

import { existsSync, readFileSync } from "node:fs";

import { counter, pddl } from "../tasks.js";
import {
  button,
  expect,
  expectActivity,
  expectVerdict,
  open,
  openExample,
  solveFiles,
  test,
} from "./helpers.js";
import { expectIterations, openLab, position, showTool, tryKey, writeKey } from "./lab-helpers.js";

const reason = (page) => page.getByTestId("verdict-reason");
const choose = (page, name) => page.getByRole("radio", { name, exact: true }).click();

/** A public task, where the folder of benchmarks lies beside the checkout. */
function publicTask(domain, problem) {
  const folder = `../shared/benchmarks/paper/${domain}`;
  test.skip(!existsSync(folder), `${folder} is absent`);
  return ["domain.pddl", problem].map((name) => {
    return { name, text: readFileSync(`${folder}/${name}`, "utf8") };
  });
}

async function solveUnder(page, strategy) {
  await choose(page, strategy);
  await button(page, "Solve").click();
  await expect(page.getByTestId("outdated")).toBeHidden();
  await expectActivity(page, "done");
}

async function expectWorstCase(page, steps) {
  await expect(reason(page)).toContainText(`in at most ${steps} steps.`);
  await button(page, "Why?").click();
  const play = page.getByRole("region", { name: "The worst case" });
  await expect(play).toContainText(`The goal is reached in ${steps} steps.`);
}

test("the verdict gives the length of the longest play, and never a rank", async ({ page }) => {
  await open(page);
  await openExample(page, "The lamplighter");
  for (const strategy of ["Paper", "Layers", "Auto"]) {
    await solveUnder(page, strategy);
    await expectWorstCase(page, 399);
    expect((await reason(page).textContent()).includes("No policy needs fewer")).toBe(
      strategy === "Layers",
    );
  }
});

test("on elevators p09 under Paper, the verdict and Why? agree", async ({ page }) => {
  const files = publicTask("elevators", "p09.pddl");
  await open(page);
  await solveFiles(page, files, "strong", "Paper");
  await expectWorstCase(page, 53);
  await expect(page.getByRole("article")).not.toContainText("514");
});

test("where the plays are too many to compare, no number is given", async ({ page }) => {
  // Each coin may come up, and the effects of the last action read them all.
  const bits = Array.from({ length: 20 }, (_, bit) => bit);
  const actions = bits.map(
    (bit) => `(:action toss${bit} :precondition (at${bit})
      :effect (and (not (at${bit})) (at${bit + 1}) (oneof (b${bit}) (and))))`,
  );
  const text = `(define (domain coins)
    (:predicates (done) (at20) ${bits.map((bit) => `(at${bit}) (b${bit}) (c${bit})`).join(" ")})
    ${actions.join(" ")}
    (:action end :precondition (at20)
      :effect (and (done) ${bits.map((bit) => `(when (b${bit}) (c${bit}))`).join(" ")}))
    (:action cash :precondition (and (done) ${bits.map((bit) => `(c${bit})`).join(" ")})
      :effect (at0)))
    (define (problem all) (:domain coins) (:init (at0)) (:goal (done)))`;
  await open(page);
  await solveFiles(page, [{ name: "coins.pddl", text }], "strong", "Paper");
  await button(page, "Why?").click();
  await expect(page.getByRole("article")).toContainText("too many plays to compare");
  await expect(reason(page)).toHaveText("The goal is reached whatever the outcomes.");
});

test("after a pick by hand, Layers no longer promises the fewest steps", async ({ page }) => {
  await openLab(page);
  await solveUnder(page, "Layers");
  await expect(reason(page)).toContainText("No policy needs fewer");
  await showTool(page, "Pool");
  await position(page).fill("0");
  await page.getByRole("option", { name: "(on f11)" }).click();
  await button(page, "Select it in iteration 1").click();
  await expectIterations(page, 2, "paused");
  await button(page, "Resume").click();
  await expect(reason(page)).toHaveText(/in at most \d+ steps\.$/);
});

test("the verdict says so if outcomes were dropped", async ({ page }) => {
  await open(page);
  await button(page, "Options").click();
  await page.getByRole("checkbox", { name: "Drop outcomes with no effect" }).check();
  await page.keyboard.press("Escape");
  await button(page, "Solve").click();
  await expect(reason(page)).toContainText("Outcomes with no effect were dropped.");
});

test("the lessons count facts as the header does, and allow for both kinds of rank", async ({
  page,
}) => {
  await open(page);
  await page.getByRole("tab", { name: "Derivation" }).click();
  await expect(page.locator(".pictures")).toContainText("A play may go another way");
  await button(page, "Lessons").click();
  await page.getByRole("button", { name: "Upward closure" }).click();
  await expect(page.locator(".lesson")).toContainText("four facts");
  await expect(page.getByTestId("run-facts")).toHaveText("4");
  await button(page, "All lessons").click();
  await page.getByRole("button", { name: "Why staying safe" }).click();
  await expect(page.locator(".lesson")).toContainText(/Paper, which ranks.*Under Auto and Layers/);
  await button(page, "Close the lessons").click();
  await expect(page.locator(".lesson")).toBeHidden();
});

test("h² announces mutexes only if it finds some, and a waiting set has no rank", async ({
  page,
}) => {
  await open(page);
  await choose(page, "Paper");
  await solveFiles(page, counter(2), "strong");
  await position(page).fill("0");
  await expect(button(page, "No new mutexes")).toBeVisible();
  await page.getByTestId("pool").getByRole("option").first().click();
  await expect(page.getByTestId("inspector")).toContainText("in the pool, depth 1");
});

test("a run is marked while other options are chosen, and keeps its verdict", async ({ page }) => {
  await open(page);
  const mark = page.getByTestId("outdated");
  await choose(page, "Paper");
  await expect(mark).toHaveText("Showing the run under Auto. Press Solve for Paper.");
  await expectVerdict(page, "strong");
  await choose(page, "Auto");
  await expect(mark).toBeHidden();
  await showTool(page, "Lab");
  await writeKey(page, "size");
  await expect(mark).toHaveText("Showing the run before your changes");
  await button(page, "Try it").click();
  await expect(mark).toBeHidden();
});

test("Compare keeps the run that Solve replaces, and names the one that it drops", async ({
  page,
}) => {
  await openLab(page, pddl.strong);
  await showTool(page, "Compare");
  const runs = page.getByTestId("rival");
  const notice = page.getByText("Compare keeps 4 runs");
  await solveUnder(page, "Layers");
  await expect(runs).toContainText(["Layers", "Paper"]);
  for (const key of ["size", "age", "outside"]) {
    await tryKey(page, key);
    await expect(runs.first()).toContainText(key);
  }
  await runs.last().getByRole("button", { name: "Show" }).click();
  await expect(runs).toContainText(["age", "Layers", "Paper", "size", "outside"]);
  await expect(notice).toBeHidden();
  await tryKey(page, "depth");
  await expect(notice).toHaveText("Compare keeps 4 runs, so it dropped Paper.");
});

test("a thinned plot of the distance still reaches 0", async ({ page }) => {
  await openLab(page, counter(11));
  await expect(page.getByText("their least distance")).toBeVisible();
  const plot = page.getByTestId("plot").filter({ hasText: "Distance" });
  await expect(plot.getByRole("listitem")).toHaveText(["selected0", "closest so far0"]);
});

test("a key that can tie with a subset is not called monotone", async ({ page }) => {
  await openLab(page, pddl.strong);
  for (const key of ["size / 0", "outside"]) {
    await writeKey(page, "7, size");
    await expect(page.getByTestId("strong-key")).toContainText("Monotone:");
    await writeKey(page, key);
    await expect(page.getByTestId("strong-key")).toContainText("Maybe not monotone");
  }
});

test("what a strategy adds to a key is said beside it, and where it selects", async ({ page }) => {
  await openLab(page, counter(11));
  const note = page.getByTestId("key-note");
  await expect(note).toBeHidden();
  await tryKey(page, "size");
  await expect(note).toContainText(
    "adds the depth to your strong key for 512 iterations, from 1,024",
  );
  await expect(page.getByTestId("outcome")).toContainText("as many as the baseline");

  await showTool(page, "Watch");
  await showTool(page, "Changes");
  await position(page).fill("1024");
  await expect(page.getByTestId("changes")).toContainText(
    "of the key “size”, with its depth added",
  );
  await position(page).fill("1023");
  await expect(page.getByTestId("changes")).toContainText("of the key “size”.");

  await showTool(page, "Lab");
  await button(page, "Turn the depth window off").click();
  await expect(note).toBeHidden();
  await choose(page, "Layers");
  await expect(note).toContainText("the depth comes first");
  await choose(page, "Auto");
  await expect(note).toContainText("also finds sets without your key");
});
