// The fourth verdict: its rounds, its plays, unfair actions, and what a stopped run has proved.

import { existsSync, readFileSync } from "node:fs";

import { counter } from "../tasks.js";
import {
  button,
  downloaded,
  editor,
  expect,
  expectAccessible,
  expectActivity,
  expectVerdict,
  open,
  openExample,
  share,
  solveFiles,
  test,
  verdict,
} from "./helpers.js";
import { keyEditor, position, showTool } from "./lab-helpers.js";
import { linkTo, workIn } from "./links.js";

const PUBLIC = "../shared/benchmarks/public";
const radio = (page, name) => page.getByRole("radio", { name, exact: true });
const reason = (page) => page.getByTestId("verdict-reason");
const files = (folder, ...names) =>
  names.map((name) => ({ name, text: readFileSync(`${folder}/${name}`, "utf8") }));
const example = (id) => files(`www/src/examples/${id}`, "domain.pddl", "problem.pddl");

/** The chance and the expected cost of one of the policies that are compared. */
async function score(page, contender) {
  const cells = page.getByTestId("scores").locator(`[data-contender=${contender}] td`);
  await expect(cells).toHaveCount(2);
  return cells.allTextContents();
}

async function playAtRandom(page) {
  await showTool(page, "Play");
  await radio(page, "Random").click();
  await button(page, "Compare policies").click();
}

async function openUnderPaper(page, id) {
  await open(page);
  await radio(page, "Paper").click();
  await solveFiles(page, example(id));
  await expectActivity(page, "done");
}

for (const [family, problem] of [
  ["bus-fare", "p01"],
  ["acrobatics", "p3"],
  ["tireworld", "p05"],
]) {
  test(`${family} ${problem} is cyclic, is never lost, and its link reopens`, async ({
    page,
    openElsewhere,
  }) => {
    test.skip(!existsSync(PUBLIC), `the public tasks are not in ${PUBLIC}`);
    await open(page);
    await solveFiles(
      page,
      files(`${PUBLIC}/${family}`, "domain.pddl", `${problem}.pddl`),
      "cyclic",
    );
    await playAtRandom(page);
    const figures = await score(page, "own");
    expect(figures).toEqual(["100%", expect.stringMatching(/^\d/)]);

    const link = await share(page);
    const other = await openElsewhere(link);
    await expectVerdict(other, "cyclic");
    expect(await score(other, "own")).toEqual(figures);
    expect(workIn(await share(other))).toEqual(workIn(link));
  });
}

test("new work has four verdicts, and work without a solution keeps its three", async ({
  page,
  openElsewhere,
}) => {
  await open(page);
  await openExample(page, "The claw machine");
  await expectVerdict(page, "cyclic");
  await expect(verdict(page)).toHaveText("Cyclic");
  const work = workIn(await share(page));
  expect([work.fondant, work.options.solution]).toEqual([4, null]);

  const old = await openElsewhere(linkTo({ ...work, fondant: 1, options: {} }));
  await expect(verdict(old)).toHaveText("Weak");
  await solveFiles(old, example("moat"));
  await expectVerdict(old, "cyclic");

  await button(page, "Options").click();
  await radio(page, "Cyclic").click();
  await page.keyboard.press("Escape");
  await button(page, "Solve").click();
  await expectVerdict(page, "cyclic");
  await expect(reason(page)).toHaveText("The goal is sure if the outcomes are fair.");
});

test("a state is cyclic only once a round has lost nothing", async ({ page }) => {
  await openUnderPaper(page, "kite");
  await showTool(page, "States");
  const expectRegions = async (at, regions) => {
    await position(page).fill(String(at));
    for (const [fact, region] of Object.entries(regions)) {
      await expect(
        page.getByRole("option", { name: new RegExp(`^{\\(${fact}\\)}, ${region}(,|$)`) }),
      ).toBeVisible();
    }
  };
  await expectRegions(7, {
    "on-lawn": "in this round",
    "on-bough": "in this round",
    "on-twig": "weak or better",
  });
  await expect(page.getByTestId("story")).toContainText("no outcome leaves the weak region");
  await expectRegions(8, { "on-lawn": "weak or better", "on-twig": "weak" });
  await expect(page.getByTestId("round-end")).toContainText("for (lunge), outcome 2 of 2 leads to");
  await expectRegions(11, { "on-lawn": "weak", "on-bough": "in this round" });
  await showTool(page, "Ranks");
  await expect(page.getByTestId("instructions")).toContainText("None yet");
  await expectRegions(12, { "on-lawn": "weak", "on-bough": "cyclic", kite: "strong" });
  await expect(page.getByTestId("instructions")).toHaveAttribute("data-length", "2");
  await expect(page.locator("svg .arrow.back.chosen.cyclic")).toHaveCount(1);
  await expectAccessible(page);
});

test("Play and Why? tell a loop from a risk", async ({ page }) => {
  await open(page);
  await openExample(page, "The castle moat");
  await playAtRandom(page);
  await expect(page.getByTestId("remark")).toContainText("may repeat, but the play cannot be lost");
  expect((await score(page, "own"))[0]).toBe("100%");
  expect(await score(page, "paper")).toEqual(["50%", "1"]);
  await expectAccessible(page);
  await button(page, "Why?").click();
  await expect(page.getByRole("region", { name: "Held in a loop" })).toContainText("(ring-bell)");
  await expectAccessible(page);

  await openExample(page, "The kite in the tree");
  await expect(page.getByRole("region", { name: "The environment wins" })).toContainText(
    "ends in a losing state",
  );
  await expect(page.getByRole("region", { name: "Other actions" })).toContainText("(lunge)");
  await button(page, "Back to the play").click();
  await expect(page.getByTestId("remark")).toContainText("may be lost");
});

test("an action is marked unfair in the text, by its name or in the section", async ({ page }) => {
  const fair = (name) =>
    page.getByRole("group", { name: "Fair actions" }).getByRole("checkbox", { name, exact: true });
  await open(page);
  await openExample(page, "The claw machine");
  await button(page, "Options").click();
  await fair("grab").click();
  await expectVerdict(page, "weak");
  await expect(editor(page)).toContainText("(:action grab_unfair_");
  await expect(fair("grab_unfair_")).toBeFocused();
  await expectAccessible(page);
  await fair("grab_unfair_").click();
  await expectVerdict(page, "cyclic");
  await page.keyboard.press("Escape");

  const [domain, problem] = example("claw");
  await solveFiles(page, [
    domain,
    { ...problem, text: problem.text.replace("(:goal", "(:fairness) (:goal") },
  ]);
  await expectVerdict(page, "weak");
  await button(page, "Options").click();
  await fair("grab").click();
  await expectVerdict(page, "cyclic");
  await page.keyboard.press("Escape");
  const texts = workIn(await share(page)).sources.map(({ text }) => text);
  expect(texts).toEqual([domain.text, expect.stringContaining("(:fairness :a (grab))")]);
});

test("a stopped run exports and plays the cyclic policy that it has proved", async ({ page }) => {
  // A wish may fill the counter at once. To force that takes longer than any test lives.
  const [{ name, text }] = counter(48);
  const full = Array.from({ length: 48 }, (_, bit) => `(b${bit})`).join(" ");
  const wish = `(:action wish :effect (oneof (and) (and ${full})))`;
  await open(page);
  await solveFiles(page, [{ name, text: text.replace("(:action", `${wish} (:action`) }]);
  await expect(verdict(page)).toHaveText("At least cyclic");
  await button(page, "Stop").click();
  await expectActivity(page, "stopped");
  await expect(reason(page)).toContainText("Whether it is strong is still open.");
  await expect(verdict(page)).not.toHaveAttribute("data-verdict");

  await button(page, "Export").click();
  const saved = await downloaded(page, () =>
    page.getByRole("menuitem", { name: "Policy as JSON" }).click(),
  );
  const policy = JSON.parse(saved.text);
  expect([policy.possible, policy.cyclic.length > 0]).toEqual([["strong", "cyclic"], true]);

  await showTool(page, "Play");
  await expect(page.getByTestId("remark")).toContainText("at least cyclic");
  await expect(page.getByTestId("decision")).toContainText("(wish)");
  await page.locator(".outcome", { hasText: "goal" }).click();
  await expect(page.getByTestId("remark")).toContainText("The goal is reached.");
});

test("a cyclic key, a breakpoint and a pick work in the rounds, and in a link", async ({
  page,
  openElsewhere,
}) => {
  await openUnderPaper(page, "moat");
  await showTool(page, "Lab");
  await keyEditor(page, "Cyclic").click();
  await page.keyboard.insertText("-age");
  await button(page, "Try it").click();
  await showTool(page, "Compare");
  await expect(page.getByTestId("rival").first()).toContainText("cyclic: -age");
  await expect(page.getByTestId("rival").nth(1)).toHaveAttribute("data-activity", "done");
  await showTool(page, "Waste");
  await expect(page.getByTestId("waste")).toContainText("cyclic ones");

  // The first selection of round 1 is the goal, which leaves two candidates.
  const work = workIn(await share(page));
  const breakpoints = [{ kind: "phase_change", number: 0, text: "" }];
  const state = { run: {}, page: { "lab.breakpoints": breakpoints, "lab.tab": "pool" } };
  const other = await openElsewhere(linkTo({ ...work, state }));
  await expectActivity(other, "done");
  await button(other, "Try it").click();
  await expect(other.getByTestId("breakpoint-hit")).toContainText("Paused after iteration 3");
  await button(other, "Resume").click();
  await expect(other.getByTestId("breakpoint-hit")).toContainText("Paused after iteration 7");
  await expect(verdict(other)).toHaveText("At least weak");
  await expect(other.getByTestId("pool")).toContainText("round 1");
  await other.getByTestId("pool").getByRole("option").last().click();
  await other.getByRole("button", { name: /^Select it/ }).click();
  await expect(other.getByTestId("run-iterations")).toHaveText("9");

  const third = await openElsewhere(await share(other));
  await expect(third.getByTestId("run-iterations")).toHaveText("9");
  await showTool(third, "Watch");
  await expect(third.getByTestId("story")).toContainText("Picked by hand");
});

test("a batch tries its keys on the cyclic phase", async ({ page }) => {
  await open(page);
  await showTool(page, "Lab");
  await showTool(page, "Batch");
  const choosing = page.waitForEvent("filechooser");
  await button(page, "Add files…").click();
  await (
    await choosing
  ).setFiles(["domain", "problem"].map((name) => `www/src/examples/moat/${name}.pddl`));
  await page.getByRole("combobox", { name: "The keys are for" }).selectOption("cyclic");
  await page.getByRole("textbox", { name: "Keys, one on each line" }).fill("size\n-age");
  await page.getByRole("spinbutton", { name: "Seconds for a run" }).fill("60");
  await button(page, "Run the batch").click();
  await expect(page.getByTestId("batch-progress")).toHaveText("2 of 2 runs");
  const { text } = await downloaded(page, () => button(page, "Save as CSV").click());
  expect(text).toContain('"size","cyclic","paper","","done","cyclic"');
});
