import { readFileSync } from "node:fs";

import { counter, pddl, sas } from "../tasks.js";
import { button, expect, expectAccessible, open, share, solveFiles, test } from "./helpers.js";
import { linkTo, workIn } from "./links.js";

const frozen = readFileSync(new URL("../samples/play-link-1.txt", import.meta.url), "utf8").trim();

const remark = (page) => page.getByTestId("remark");
const outcome = (page, text) => page.locator(".outcome", { hasText: text });
const steps = (page) => page.locator(".history .step");
const atStep = (page, step) =>
  expect(page.getByTestId("stage")).toHaveAttribute("data-step", `${step}`);

function choose(page, side, name) {
  return page.getByRole("radiogroup", { name: side }).getByRole("radio", { name }).click();
}

async function act(page, action, result) {
  await page.locator(".action", { hasText: action }).click();
  await outcome(page, result).click();
}

async function playExample(page, title) {
  await open(page);
  await page.getByRole("tab", { name: "Play" }).click();
  if (!title) return;
  await button(page, "Examples").click();
  await page.getByRole("menuitem", { name: title }).click();
}

test("plays to the goal, undoes, branches and rewinds", async ({ page }) => {
  await playExample(page);
  await expect(page.getByTestId("decision")).toContainText("(take-rope)");
  await outcome(page, "(has-rope)").click();
  await expect(page.locator(".instructions li")).toHaveText([/\(raft\)/, /\(take-rope\)/]);
  await expect(page.locator(".instructions")).toContainText("it has the lowest rank");
  await expect(page.locator(".fact")).toHaveText([/\(has-rope\)/, "(at camp)"]);
  await outcome(page, "(at cliff)").click();
  await atStep(page, 2);
  await page.keyboard.press("1");
  await expect(remark(page)).toContainText("The goal is reached. It took 3 steps.");

  await button(page, "Undo").click();
  await page.keyboard.press("ArrowLeft");
  await atStep(page, 1);
  await outcome(page, "(at beach)").click();
  await expect(steps(page)).toHaveCount(3);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Branch: (raft) (at cliff)" }).click();
  await expect(remark(page)).toContainText("The goal is reached");
  await button(page, "Restart").click();
  await atStep(page, 0);
  await steps(page).nth(2).click();
  await expect(page.getByTestId("decision")).toContainText("(climb)");
});

test("each environment chooses in its own way", async ({ page }) => {
  await playExample(page, "Late for the wedding");
  await choose(page, "Environment", "Cooperative");
  await expect(page.locator(".outcome:has(.pick)")).toContainText("(at fair)");
  await button(page, "Next move").click();
  await expect(remark(page)).toContainText("The last state was weak, and this one is strong.");
  await button(page, "Autoplay").click();
  await expect(remark(page)).toContainText("The goal is reached");

  await button(page, "Clear").click();
  await choose(page, "Environment", "Adversarial");
  await button(page, "Autoplay").click();
  await expect(remark(page)).toContainText("The last state was weak, and this one is losing.");
  await expect(steps(page).last()).toContainText("(at ditch)");

  await button(page, "Restart").click();
  await choose(page, "Environment", "Random");
  // The same draws as natively: modulo 2, those of the frozen seeds in tests/play.rs.
  for (const [seed, place] of [
    [0, "farm"],
    [1, "fair"],
    [3, "farm"],
    [5, "fair"],
  ]) {
    await page.getByLabel("Seed", { exact: true }).fill(`${seed}`);
    await expect(page.locator(".outcome:has(.pick)")).toContainText(`(at ${place})`);
  }
  await button(page, "New seed").click();
  await expect(page.getByLabel("Seed", { exact: true })).not.toHaveValue("5");
});

test("the user as the agent sees what a choice gives up", async ({ page }) => {
  const domain = pddl.strong[0].text.replace(
    "(:action walk",
    `(:action drift :precondition (at north) :effect (and (not (at north)) (at reef)))
     (:action wade :precondition (at reef) :effect (oneof (and) (and (not (at reef)) (at inn))))
     (:action walk`,
  );
  await playExample(page);
  await solveFiles(page, [{ name: "domain.pddl", text: domain }, pddl.strong[1]], "strong");
  const iterations = await page.getByTestId("run-iterations").textContent();
  await choose(page, "Agent", "You");
  await act(page, "(sail)", "(at north)");
  await page.locator(".action", { hasText: "(drift)" }).click();
  await expect(page.getByTestId("decision")).toContainText("This gives up the guarantee");
  await outcome(page, "(at reef)").click();
  await expect(remark(page)).toContainText("The last state was strong, and this one is cyclic.");
  // The run stopped at its strong verdict, and knows nothing of cyclic states.
  await expect(page.locator(".instructions")).toContainText("it was solved separately");
  await expect(page.getByTestId("run-iterations")).toHaveText(iterations);
});

test("a state that is hard to decide is not called losing, and the page answers", async ({
  page,
}) => {
  const work = { ...workIn(frozen), sources: counter(48), pausedAt: 3, guide: false };
  await page.goto(linkTo({ ...work, state: { run: {}, page: {} } }));
  await expect(page.locator(".delay")).toContainText("Finding out");
  await expect(remark(page)).toContainText("not known");
  await choose(page, "Agent", "You");
  await page.locator(".action").first().click();
  await page.locator(".outcome").click();
  await atStep(page, 1);
});

test("explains each verdict, and opens its plays", async ({ page }) => {
  await playExample(page, "Late for the wedding");
  await button(page, "Why?").click();
  const lost = page.getByRole("region", { name: "The environment wins" });
  await expect(page.getByRole("region", { name: "The agent wins" })).toContainText("in 3 steps");
  await expect(lost).toContainText("ends in a losing state");
  await expect(page.locator(".alternatives tbody tr")).toHaveText([
    /ride-donkey.*at ditch.*losing/,
  ]);
  await expectAccessible(page);
  await lost.getByRole("button", { name: "Open in Play" }).click();
  await steps(page).last().click();
  await expect(remark(page)).toContainText("this one is losing");

  await solveFiles(page, pddl.strong, "strong");
  await button(page, "Why?").click();
  await expect(page.getByRole("region", { name: "The worst case" })).toContainText("in 2 steps");
  await solveFiles(page, pddl.losing, "losing");
  await expect(page.locator(".explanation")).toContainText(
    /The goal needs \(at inn\).*, which never holds/,
  );
});

test("a link opens at the same iteration and play", async ({ page, openElsewhere }) => {
  await page.goto(`./${frozen}`);
  const expectMoment = async (at, step) => {
    await atStep(at, step);
    await expect(steps(at)).toHaveText([/Start/, /at fair/, /take-balloon.*at lake/]);
    await expect(at.locator(".branch")).toHaveText("Branch: (hitch-hike) (at farm)");
    await expect(at.getByLabel("Seed", { exact: true })).toHaveValue("7");
    await expect(at.locator(".lesson h3")).toHaveText("After good luck");
    await expect(at.locator(".prediction [aria-pressed=true]")).toHaveText("The bus");
    await at.getByRole("tab", { name: "Watch" }).click();
    await expect(at.getByRole("slider", { name: "Timeline" })).toHaveValue("4");
    await at.getByRole("tab", { name: "Play" }).click();
  };
  await expectMoment(page, 2);
  await button(page, "Undo").click();
  await expectMoment(await openElsewhere(await share(page)), 1);
});

test("names stay text, and a play that does not fit is cut with a word", async ({ page }) => {
  const markup = "<img/src=x/onerror=alert`1`>";
  const sources = [{ name: "task.sas", text: sas.strong[0].text.replaceAll("north", markup) }];
  const moves = [
    { action: "(sail)", makes: [`(at ${markup})`] },
    { action: markup, makes: [] },
  ];
  const play = { moves, at: 2, branches: [[{ action: markup, makes: [markup] }]] };
  const work = { ...workIn(frozen), sources, guide: false, state: { run: { play }, page: {} } };
  await page.goto(linkTo(work));
  await expect(page.getByRole("alert")).toContainText("Step 2 of this play is not possible");
  await expect(page.locator(".state-card")).toContainText(markup);
  await expect(page.locator(".branch")).toContainText(markup);
  await expect(page.locator(".play img")).toHaveCount(0);
});
