// Work that earlier releases stored.

import { readdirSync, readFileSync } from "node:fs";

import { pddl } from "../tasks.js";
import {
  expect,
  expectActivity,
  openWithOldWork,
  pickFiles,
  share,
  test,
  visit,
  workFile,
} from "./helpers.js";
import { linkTo, workIn } from "./links.js";

const sample = (name) => readFileSync(`tests/samples/${name}`, "utf8").trim();
const OLD = workIn(`#${sample("link-1.txt")}`);
const earlier = (page) => page.locator(".notice", { hasText: "comes from an earlier release" });

/** How to open each kind of sample. Each returns the work as it was stored. */
const DOORS = {
  async link(page, text) {
    await page.goto(`./#${text.replace("#", "")}`);
    return workIn(`#${text}`);
  },
  async saved(page, text) {
    await openWithOldWork(page, text);
    return JSON.parse(text).work;
  },
  async work(page, text) {
    await visit(page);
    await pickFiles(page, [{ name: "work.fondant.json", text }]);
    await expect(page.getByRole("radio", { name: "Paper" })).toBeChecked();
    return JSON.parse(text);
  },
};

// The samples `saved-3-*` and `saved-4-*` are of whole browsers, which `work.spec.js` opens.
for (const name of readdirSync("tests/samples")) {
  const [, kind] = /(link|saved(?!-[34])|work)-\d\b/.exec(name) ?? [];
  if (!kind) continue;
  test(`${name} opens whole, under the solution that it had`, async ({ page }) => {
    const stored = await DOORS[kind](page, sample(name));
    // An exercise hides the verdict, and there a link tells when the run is over.
    await expect(page.locator("[data-activity=done], [data-testid=note]").first()).toBeVisible();
    if (await page.getByTestId("note").isVisible()) {
      await expect.poll(async () => workIn(await share(page)).pausedAt).toBeNull();
    }
    // Only a file has the results of a batch.
    const work = kind === "work" ? await workFile(page) : workIn(await share(page));
    // A batch used to list the examples that it leaves out.
    const { offered, without, ...plan } = stored.state.page["lab.batch"] ?? {};
    if (without) {
      const { examples } = work.state.page["lab.batch"];
      expect(examples.filter((id) => without.includes(id))).toEqual([]);
      expect(examples.length).toBe((offered?.length ?? 17) - without.length);
      stored.state.page["lab.batch"] = plan;
    }
    // This sample spells out a default, and those are not written.
    delete stored.state.page["play.why"];
    expect(work).toMatchObject({ ...stored, fondant: work.fondant });
    const solutions = ({ options, state }) =>
      [options, ...(state.page["lab.rivals"] ?? [])].map(({ solution = "strong" }) => solution);
    expect(work.options).toHaveProperty("solution");
    expect(solutions(work)).toEqual(solutions(stored));
    await expect(page.locator(".notice", { hasText: /damaged|earlier release/ })).toHaveCount(0);
  });
}

test("old work with a :fairness section keeps the solution cyclic", async ({ openElsewhere }) => {
  const [domain, problem] = pddl.strong;
  for (const [section, solution] of [
    ["( :Fairness :a (sail))", "cyclic"],
    ["; (:fairness :a (sail))\n", "strong"],
  ]) {
    const text = problem.text.replace("(:goal", `${section} (:goal`);
    const page = await openElsewhere(linkTo({ ...OLD, sources: [domain, { ...problem, text }] }));
    await expectActivity(page, "done");
    expect(workIn(await share(page)).options.solution).toBe(solution);
  }
});

test("a pick by number becomes the pick of that set by name", async ({ page }) => {
  const stored = workIn(`#${sample("link-2-bookmark.txt")}`);
  const picks = [stored.selection, 2 ** 20].map((set, at) => {
    return { kind: "pick", iteration: stored.iteration + at, set };
  });
  const options = { ...stored.options, interventions: picks };
  const state = { run: {}, page: { "lab.rivals": [options] } };
  await visit(page, linkTo({ ...stored, options, state }));
  const work = workIn(await share(page));
  const { atoms } = stored.bookmark.sets.selection;
  const named = [{ kind: "select", iteration: stored.iteration, atoms }];
  expect(work.options.interventions).toEqual(named);
  expect(work.state.page["lab.rivals"][0].interventions).toEqual(named);
});

test("a moment under auto with no bookmark is said to be from an earlier release", async ({
  page,
  openElsewhere,
}) => {
  const auto = { ...OLD, options: { strategy: "auto" } };
  await visit(page, linkTo(auto));
  await expect(earlier(page)).toContainText("whose run may have differed");

  for (const link of [await share(page), linkTo({ ...auto, iteration: null, selection: null })]) {
    const other = await openElsewhere(link);
    await expectActivity(other, "done");
    await expect(earlier(other)).toHaveCount(0);
  }
});
