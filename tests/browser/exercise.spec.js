// Each kind of exercise, done wrongly and then rightly, and a teacher's link.

import { readFileSync } from "node:fs";

import {
  button,
  expect,
  expectAccessible,
  expectVerdict,
  openExample,
  share,
  test,
  visit,
} from "./helpers.js";
import { workIn } from "./links.js";

test.use({ newcomer: true, viewport: { width: 1366, height: 768 } });

const mark = (page) => page.getByTestId("mark");
const atom = (page, name) => page.getByRole("group", { name: "Atoms" }).getByText(name);
const state = (page, fact) =>
  page.getByRole("option", { name: new RegExp(`^State \\d+, {\\(${fact}\\)}`) });

async function begin(page, title) {
  await button(page, "Work it out").click();
  await page.getByRole("menuitem", { name: title }).click();
  await expect(button(page, "Check")).toBeVisible();
  await expect(page.getByTestId("verdict")).toHaveCount(0);
}

async function expectMark(page, isRight, words) {
  await button(page, "Check").click();
  await expect(mark(page)).toContainText(words);
  await expect(mark(page)).toHaveAttribute("data-right", String(isRight));
}

test("a regression is built from atoms, and sets leave the antichain", async ({ page }) => {
  await visit(page);
  await begin(page, "Build the regression");
  while (!(await page.locator(".question").textContent()).includes("(raft)")) {
    const before = await page.locator(".turns").textContent();
    await button(page, "A later exercise").click();
    await expect(page.locator(".turns")).not.toHaveText(before);
  }
  await expectMark(page, false, "lack (at camp). There (raft) does not apply.");
  await atom(page, "(at camp)").click();
  await expect(mark(page)).toBeEmpty();
  await expectMark(page, false, "outcome 2 can lead to one without (has-rope)");
  await atom(page, "(has-rope)").click();
  await atom(page, "(at beach)").click();
  await expectMark(page, false, "(at beach) need not hold before");
  await expectAccessible(page);
  await atom(page, "(at beach)").click();
  await expectMark(page, true, "Right.");

  await begin(page, "Which sets leave?");
  await expect(page.locator(".question")).toContainText("{(at camp)} joins");
  await page.getByRole("checkbox", { name: "(at cliff)" }).check();
  await expectMark(page, false, "2 sets are marked");
  await expect(page.locator(".wrong", { hasText: "(at cliff)" })).toContainText("lacks (at camp)");
  await page.getByRole("checkbox", { name: "(at cliff)" }).uncheck();
  await page.getByRole("checkbox", { name: "(at camp)" }).check();
  await expectMark(page, true, "Right.");
  await button(page, "See it in Watch").click();
  await expect(page.getByTestId("story")).toContainText("replaces its superset");
});

test("states are coloured, and a policy is beaten until it is best-effort", async ({ page }) => {
  await visit(page);
  await openExample(page, "Late for the wedding");
  await begin(page, "Colour the states");
  await expect(button(page, "Check")).toBeDisabled();
  async function choose(fact, name) {
    const number = /\d+/.exec(await state(page, fact).getAttribute("aria-label"));
    const row = page.getByRole("radiogroup", { name: `State ${number}` });
    await row.getByRole("radio", { name }).click();
  }
  const guess = { road: "strong", fair: "weak", farm: "weak", lake: "losing", ditch: "losing" };
  for (const [place, region] of Object.entries(guess)) await choose(`at ${place}`, region);
  await state(page, "at village").click();
  await expectMark(page, false, "2 states are marked");
  await expect(page.locator(".wrong")).toContainText([
    /It is not strong. \(hitch-hike\) can lead to state \d, which is not strong/,
    "It is better than weak: (take-bus) leads only to strong states",
  ]);
  await expectAccessible(page);
  await choose("at road", "weak");
  await choose("at fair", "strong");
  await expectMark(page, true, "The start is weak.");

  await begin(page, "Choose a policy");
  await expectMark(page, false, "you have chosen no action");
  await choose("at fair", "(take-balloon)");
  await expectMark(page, false, "Beaten. Your policy is weak, but not best-effort.");
  await expect(page.getByRole("list", { name: "The play" }).getByRole("listitem")).toContainText([
    "weak (hitch-hike)",
    "strong (take-balloon)",
    "losing",
  ]);
  await page.getByRole("listbox").press("Enter");
  await expectMark(page, true, "Best-effort.");

  await openExample(page, "The cat and the basket");
  await begin(page, "Choose a policy");
  for (const clap of await page.getByRole("radio", { name: "(clap)" }).all()) await clap.click();
  await expectMark(page, false, "for ever");
  await button(page, "Show an answer").click();
  await expect(mark(page)).toContainText("Strong.");
});

test("a teacher's link has the moment and the sentence, as text, and no answer", async ({
  page,
  openElsewhere,
}) => {
  const sentence = '<img src="x" onerror="alert(1)"> **Mind** the spares & `go`.';
  await visit(page);
  await openExample(page, "Triangle tireworld");
  await page.getByRole("tab", { name: "Play", exact: true }).click();
  await page.locator(".outcome", { hasText: "(flat)" }).click();
  await begin(page, "Choose a policy");
  await expect(page.getByRole("option", { name: /^State 1,/ })).toHaveAccessibleName(/change-tire/);
  await expect(page.getByTestId("picture")).toContainText("given: strong");
  const names = (own) => own.getByRole("option").locator("text").allTextContents();
  const states = await names(page);
  await button(page, "Show an answer").click();
  await expect(mark(page)).toContainText("Strong.");
  await button(page, "Set it for a class").click();
  await page.getByRole("textbox", { name: "Your sentence" }).fill(sentence);
  await button(page, "Make the link").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  expect(workIn(link).fondant).toBe(4);

  const student = await openElsewhere(link);
  await expect(student.getByTestId("note")).toHaveText(sentence);
  await expect(student.getByTestId("note").locator("*")).toHaveCount(0);
  await expect.poll(() => names(student)).toEqual(states);
  await expect(student.getByRole("radio", { checked: true })).toHaveCount(0);
  await button(student, "Leave").click();
  await expectVerdict(student, "strong");
  expect(workIn(await share(student)).state.run).not.toHaveProperty("exercise");
});

test("the frozen sample of an exercise opens whole, with its answer", async ({ page }) => {
  const fragment = readFileSync(new URL("../samples/link-3-exercise.txt", import.meta.url), "utf8");
  await page.goto(`./#${fragment.trim()}`);
  await expect(page.getByTestId("note")).toHaveText("You are at the fair. What now?");
  await expect(mark(page)).toContainText("Beaten. From state 1 the goal can be forced");
  expect(workIn(await share(page))).toMatchObject({ ...workIn(`#${fragment.trim()}`), fondant: 4 });
});
