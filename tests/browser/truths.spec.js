// Sentences that have to stay true under every strategy, and in a run that was stopped.

import { readFileSync } from "node:fs";

import {
  button,
  expect,
  expectActivity,
  openExample,
  share,
  test,
  verdict,
  visit,
} from "./helpers.js";
import { position, showTool } from "./lab-helpers.js";
import { linkTo, workIn } from "./links.js";

const STRATEGIES = ["auto", "paper", "layers"];

const example = (id) =>
  ["domain.pddl", "problem.pddl"].map((name) => {
    return { name, text: readFileSync(`www/src/examples/${id}/${name}`, "utf8") };
  });

/** It starts at `(a)`. */
function task(actions, goal) {
  const text = `(define (domain d) (:predicates (a) (b) (c) (g)) ${actions})
    (define (problem p) (:domain d) (:init (a)) (:goal ${goal}))`;
  return [{ name: "task.pddl", text }];
}

async function run(page, sources, strategy, more = {}) {
  const work = { fondant: 2, sources, options: { strategy, solution: "best" }, solved: true };
  const place = { pausedAt: null, view: "play", iteration: null, selection: null, guide: false };
  await page.goto("about:blank");
  await page.goto(linkTo({ ...work, ...place, state: { run: {}, page: {} }, ...more }));
  await expectActivity(page, more.pausedAt ? "paused" : "done");
}

async function slipperyBlocks(page) {
  await visit(page);
  await openExample(page, "Slippery blocks");
  return workIn(await share(page)).sources;
}

async function objectionTo(page, action) {
  await page.locator(".contender", { hasText: action }).click();
  await expect(page.getByTestId("objection").locator("b").first()).toHaveText(action);
  return page.getByTestId("objection");
}

test("an action that every solution needs is not said to make no progress", async ({ page }) => {
  const sources = await slipperyBlocks(page);
  for (const strategy of STRATEGIES) {
    await run(page, sources, strategy);
    await page.getByText("Why not another action?").click();
    const isPlayed = await page.locator(".contender").first().textContent();
    const [other, comparison] = isPlayed.includes("(unstack d b)")
      ? ["(unstack c a)", "It is a longer way: 8 steps with luck, against 7"]
      : ["(unstack d b)", "It allows a shorter way: 7 steps with luck, against 8"];
    const objection = await objectionTo(page, other);
    await expect(objection).toContainText(comparison);
    await expect(objection).not.toContainText("no outcome makes progress");
  }
});

test("a tie is called one, and a detour is not", async ({ page }) => {
  const add = (name) => `(:action ${name} :effect (${name}))`;
  const sources = task(["b", "c", "g"].map(add).join(" "), "(and (b) (c))");
  for (const strategy of STRATEGIES) {
    await run(page, sources, strategy);
    await page.getByText("Why not another action?").click();
    const twin = await page.locator(".contender").nth(1).textContent();
    await expect(await objectionTo(page, twin.trim())).toContainText(
      "It ties with the policy's action: either can take 2 steps at worst",
    );
    await expect(await objectionTo(page, "(g)")).toContainText("a longer way: 3 steps at worst");
  }
});

test("a set that waited in the guide's group is said to have waited", async ({ page }) => {
  await run(page, await slipperyBlocks(page), "auto", { view: "watch" });
  const iterations = Number(await page.getByTestId("run-iterations").textContent());
  await showTool(page, "Lab");
  await showTool(page, "Pool");
  const pool = page.getByTestId("pool");
  for (let at = 0; at < iterations; at++) {
    await position(page).fill(String(at));
    await expect(pool).toHaveAttribute("data-at", String(at));
    if (/the guide's/.test(await pool.textContent()) && (await pool.getByRole("option").count()))
      break;
  }
  await pool.getByRole("option").first().click();
  await expect(page.getByRole("region", { name: "Why this one?" })).toContainText(
    /It waited \d+ iterations? for its turn in a group of the forward guide/,
  );
});

test("each case of a disjunctive goal has its reason", async ({ page }) => {
  const go = "(:action go :precondition (a) :effect (and (not (a)) (oneof (b) (c))))";
  for (const strategy of STRATEGIES) {
    await run(page, task(go, "(or (g) (and (b) (c)))"), strategy);
    await button(page, "Why?").click();
    await expect(page.getByRole("region", { name: "The obstacle" })).toContainText(
      /needs \(g\).*, which never holds, or else \(b\).* and \(c\).*, which never hold together\..*no action can add it/,
    );
  }
});

test("Play says that it is ahead of a run that has no verdict", async ({ page }) => {
  for (const strategy of STRATEGIES) {
    await run(page, example("claw"), strategy, { pausedAt: 1 });
    await button(page, "Stop").click();
    await expect(verdict(page)).not.toHaveAttribute("data-verdict");
    await expect(page.getByTestId("remark")).toContainText(
      /Further search finds this state cyclic\..*The run itself has not come that far/,
    );
  }
});

test("the pool gains no more than the pool on screen has", async ({ page }) => {
  // The goal has so many regressions that one phase is still at them when another ends the run.
  const objects = Array.from({ length: 3000 }, (_, number) => `o${number}`).join(" ");
  const text = `(define (domain d) (:constants ${objects}) (:predicates (won) (has ?x))
      (:action find :parameters (?x) :effect (oneof (and) (has ?x)))
      (:action wish :effect (oneof (and) (won)))
      (:action use :parameters (?x) :precondition (has ?x) :effect (won)))
    (define (problem p) (:domain d) (:init) (:goal (won)))`;
  await run(page, [{ name: "task.pddl", text }], "auto", { view: "watch" });
  const iterations = Number(await page.getByTestId("run-iterations").textContent());
  const [story, pool] = [page.getByTestId("story"), page.getByTestId("pool")];
  const told = [];
  for (let at = 0; at <= iterations; at++) {
    await position(page).fill(String(at));
    for (const part of [story, pool]) await expect(part).toHaveAttribute("data-at", String(at));
    told.push(await story.textContent());
    const gain = Number(/pool gains ([\d,]+)/.exec(told.at(-1))?.[1].replace(",", "") ?? 0);
    expect(gain).toBeLessThanOrEqual(Number(await pool.getAttribute("data-length")));
  }
  expect(told.join()).toContain("to the pool of another phase or round");
});

test("a colour is not refused for leading to the very same state", async ({ page }) => {
  const actions = `(:action wait :precondition (a) :effect (and))
    (:action toss :precondition (a) :effect (oneof (and) (and (not (a)) (g))))`;
  await run(page, task(actions, "(g)"), "auto");
  await button(page, "Work it out").click();
  await page.getByRole("menuitem", { name: "Colour the states" }).click();
  await page
    .getByRole("radiogroup", { name: /^State/ })
    .getByRole("radio", { name: "strong" })
    .click();
  await button(page, "Check").click();
  await expect(page.locator(".wrong", { hasText: "It is not strong" })).toContainText(
    /\(wait\) changes nothing\. \(toss\) can leave the state as it is, every time\./,
  );
});

test("the lesson on keys tells the distance as the plot has it", async ({ page }) => {
  await visit(page);
  await button(page, "Lessons").click();
  await page.locator(".lesson-list").getByText("Debugging a key").click();
  await page.locator(".lesson").getByRole("button", { name: "Next" }).click();
  await expect(page.locator(".lesson-text")).toContainText(
    "down to 1 by iteration 3, and then climbs back to 3",
  );
  const plot = page.getByTestId("plot").filter({ hasText: "Distance to the initial state" });
  for (const [at, distance] of [
    [3, 1],
    [220, 3],
  ]) {
    await position(page).fill(String(at));
    await expect(plot.getByRole("listitem").first()).toHaveText(
      new RegExp(`selected\\s*${distance}$`),
    );
  }
});

test("PRP's text is refused where it would play a namesake", async ({ page }) => {
  const go = (fact) => `(:action go :precondition (a) :effect (and (not (a)) (${fact})))`;
  await run(page, task(go("b") + go("g"), "(g)"), "auto");
  await button(page, "Export").click();
  await page.getByRole("menuitem", { name: "Policy as PRP text" }).click();
  await expect(page.getByText(/Nothing was exported: .* share the name \(go\)/)).toBeVisible();
});
