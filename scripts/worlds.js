// Takes World, Policy and Matrix for a small and a middling task of each family in a table of
// tasks, and puts them on contact sheets: `node scripts/worlds.js TABLE.tsv FOLDER [PATTERN] [TABS]`.
// The table's first columns are the family and the files, by their paths from the table.

import { mkdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";

import { inStudio, press } from "./studio.js";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {{ name: string, image: string }} Cell */

const [table, folder = "", pattern = "", tabs = "World,Policy,Matrix"] = process.argv.slice(2);
if (!table || !folder) throw new Error("Name a table of tasks, and a folder for the pictures.");

const VIEWPORT = { width: 1366, height: 768 };
const SHEET = { columns: 3, rows: 4, width: 660 };
/** A run that takes longer is paused, and drawn as far as it has come. */
const PATIENCE_MILLISECONDS = 4000;
/** What each tab has once it is drawn in full. */
const READY = new Map([
  ["World", "[data-ready=true]"],
  ["Policy", "[data-picture=policy] [role=option]"],
  ["Matrix", "[data-picture=matrix][data-ready=true]"],
]);

/** @type {Map<string, string[][]>} */
const families = new Map();
for (const row of readFileSync(table, "utf8").trim().split("\n").slice(1)) {
  const [family = "", files = ""] = row.split("\t");
  const paths = files.split(" ").map((file) => join(dirname(table), file));
  families.set(family, [...(families.get(family) ?? []), paths]);
}

/** @param {string[]} files */
const sizeOf = (files) => files.reduce((sum, file) => sum + statSync(file).size, 0);

const tasks = [...families].flatMap(([family, all]) => {
  all.sort((one, other) => sizeOf(one) - sizeOf(other));
  const chosen = [...new Set([all[0] ?? [], all[Math.floor(all.length * 0.4)] ?? []])];
  return chosen.map((files) => ({ name: `${family}-${basename(files.at(-1) ?? "")}`, files }));
});

/**
 * @param {Page} page
 * @param {string[]} files
 */
async function solve(page, files) {
  const before = await page.getByTestId("picture").elementHandle();
  await page.locator("input[type=file]").setInputFiles(files);
  await press(page, "Solve");
  await before?.waitForElementState("hidden");
  await page
    .locator("[data-activity=done]")
    .waitFor({ timeout: PATIENCE_MILLISECONDS })
    .catch(() => page.getByRole("button", { name: "Pause" }).first().click({ timeout: 10_000 }))
    .catch(() => {});
  const notices = await page.getByRole("button", { name: "Dismiss" }).all();
  for (const notice of notices.reverse()) await notice.click();
}

/**
 * @param {Page} page
 * @param {string} tab
 */
async function show(page, tab) {
  await page.getByRole("tab", { name: tab, exact: true }).first().click();
  await page.getByTestId("picture").waitFor();
  await page
    .locator(READY.get(tab) ?? "")
    .first()
    .waitFor();
  await page.waitForTimeout(200);
}

/**
 * @param {Page} page
 * @param {string} tab
 * @param {Cell[]} cells
 */
async function makeSheets(page, tab, cells) {
  for (let sheet = 1; cells.length > 0; sheet++) {
    const shown = cells.splice(0, SHEET.columns * SHEET.rows).map(({ name, image }) => {
      const picture = `<img width="${SHEET.width}" src="data:image/png;base64,${image}">`;
      return `<div style="width: ${SHEET.width}px">${encodeURI(name)}${picture}</div>`;
    });
    await page.setContent(`<body style="display:flex; flex-wrap:wrap; margin:0">${shown.join("")}`);
    await page.screenshot({ path: join(folder, `sheet-${tab}-${sheet}.png`), fullPage: true });
  }
}

mkdirSync(folder, { recursive: true });
await inStudio(async (openPage) => {
  const page = await openPage(VIEWPORT);
  /** @type {Map<string, Cell[]>} */
  const cells = new Map(tabs.split(",").map((tab) => [tab, []]));
  for (const { name, files } of tasks.filter((task) => new RegExp(pattern).test(task.name))) {
    await solve(page, files);
    for (const [tab, own] of cells) {
      await show(page, tab);
      const clip = (await page.getByTestId("picture").boundingBox()) ?? undefined;
      const image = await page.screenshot({ clip, path: join(folder, `${name}-${tab}.png`) });
      own.push({ name, image: image.toString("base64") });
    }
  }
  await page.goto("about:blank");
  await page.setViewportSize({ width: SHEET.columns * SHEET.width, height: 100 });
  for (const [tab, own] of cells) await makeSheets(page, tab, own);
});
