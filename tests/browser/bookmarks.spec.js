// A link that was made by a release with another order of selection. Here, another key stands in
// for that release.

import { readFileSync } from "node:fs";

import { endless } from "../tasks.js";
import {
  button,
  downloaded,
  expect,
  expectActivity,
  open,
  savedWork,
  share,
  solveFiles,
  test,
} from "./helpers.js";
import { position, showTool } from "./lab-helpers.js";
import { linkTo, workIn } from "./links.js";

const sample = (name) => `./#${readFileSync(`tests/samples/${name}`, "utf8").trim()}`;
/** The lighthouse under Paper with the key `size`, at iteration 5, with that set selected. */
const FROZEN = sample("link-2-bookmark.txt");
const WORK = workIn(FROZEN);
const CHANGED = "The run has changed since this moment was saved";
const notice = (page) => page.locator(".notice", { hasText: CHANGED });
const under = (key, more) => linkTo({ ...WORK, options: { ...WORK.options, key }, ...more });

async function expectShown(page, atom) {
  await expect(page.getByTestId("story").locator(".claim")).toContainText(atom);
  await expect(page.locator(".inspected-atoms")).toContainText(atom);
}

test("a frozen link opens on its set without a word, and is made again the same", async ({
  page,
}) => {
  await open(page, FROZEN);
  await expectShown(page, "(on f7)");
  expect(WORK.bookmark.selected.atoms).toEqual(["(on f7)"]);
  // Until the bookmark is confirmed, a new link repeats it. A step aside has it made anew.
  for (const at of ["4", "5"]) {
    await position(page).fill(at);
    await position(page).press("Enter");
    await expect(page.getByTestId("story")).toHaveAttribute("data-at", at);
  }
  expect(workIn(await share(page)).bookmark).toEqual(WORK.bookmark);
  await expect(notice(page)).toHaveCount(0);
});

test("under another order the set is found, past the link's pause too", async ({ page }) => {
  for (const pausedAt of [null, 70]) {
    await page.goto("about:blank");
    await page.goto(under(null, { pausedAt }));
    await expect(notice(page)).toContainText(
      /\{\(on f7\)\}, is now selected in iteration \d+, and/,
    );
    const [at] = (await notice(page).textContent()).match(/(?<=iteration )\d+/);
    expect(Number(at)).toBeGreaterThan(70);
    await expect(position(page)).toHaveValue(at);
    await expectShown(page, "(on f7)");
    const { iteration, bookmark } = workIn(await share(page));
    expect([iteration, bookmark.sets]).toEqual([Number(at), WORK.bookmark.sets]);
  }
  await page.getByRole("radio", { name: "Layers" }).click();
  await button(page, "Solve").click();
  await expect(notice(page)).toHaveCount(0);
});

test("a set that is not found is named, and no other is shown in its place", async ({ page }) => {
  await page.goto(under(null, { pausedAt: 6 }));
  await expect(notice(page)).toContainText(
    "In its first 112 iterations, it does not select the set that was shown, {(on f7)}.",
  );

  const gone = { ...WORK.bookmark.selected, atoms: ["<b>(gone)</b>"] };
  await page.goto(
    under(null, { bookmark: { ...WORK.bookmark, selected: gone, sets: { selection: gone } } }),
  );
  await expect(notice(page)).toContainText(
    "It does not select the set that was shown, {<b>(gone)</b>}.",
  );
  expect(workIn(await share(page))).toMatchObject({ iteration: null, selection: null });

  await page.goto(linkTo({ ...WORK, bookmark: { ...WORK.bookmark, order: "none" } }));
  await expect(page.getByRole("alert").last()).toContainText("damaged: bookmark.order");
});

test("saved work and a link to a busy run have their bookmarks", async ({
  page,
  openElsewhere,
}) => {
  await open(page, FROZEN);
  await position(page).fill("3");
  await position(page).press("Enter");
  const saved = async () => {
    const row = (await savedWork(page)).first();
    return JSON.parse((await downloaded(page, () => button(row, "Save as a file").click())).text);
  };
  await page.getByRole("radio", { name: "Layers" }).click();
  await expect.poll(async () => (await saved()).bookmark?.selected.atoms).toEqual(["(on f9)"]);

  await solveFiles(page, endless);
  await expect(page.getByTestId("run-iterations")).toHaveText(/\d\d/);
  const link = await share(page);
  await button(page, "Stop").click();
  const { pausedAt, bookmark } = workIn(link);
  expect(bookmark.iterations).toBe(pausedAt);
  const other = await openElsewhere(link);
  await expectActivity(other, "paused");
  await showTool(other, "Watch");
  await expect(other.getByTestId("story")).toHaveAttribute("data-at", String(pausedAt - 1));
  expect(workIn(await share(other)).bookmark).toEqual(bookmark);
  await expect(notice(other)).toHaveCount(0);
});
