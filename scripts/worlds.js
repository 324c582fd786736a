// Takes a picture of World for a small and a middling task of each family in a table of tasks, and
// puts them on contact sheets: `node scripts/worlds.js TABLE.tsv FOLDER [PATTERN]`.
// The table's first columns are the family and the files, by their paths from the table.

import { mkdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";

import { inStudio, press } from "./studio.js";

/** @typedef {import("@playwright/test").Page} Page */

const [table, folder, pattern = ""] = process.argv.slice(2);
if (!table || !folder) throw new Error("Name a table of tasks, and a folder for the pictures.");

const VIEWPORT = { width: 1366, height: 768 };
const SHEET = { columns: 3, rows: 4, width: 660 };
/** A run that takes longer is drawn without its policy. */
const PATIENCE_MILLISECONDS = 1500;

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
async function showWorld(page, files) {
  const before = await page.getByTestId("picture").elementHandle();
  await page.locator("input[type=file]").setInputFiles(files);
  await press(page, "Solve");
  await before?.waitForElementState("hidden");
  await page.getByRole("tab", { name: "World", exact: true }).first().click();
  await page.getByTestId("picture").waitFor();
  const wait = { timeout: PATIENCE_MILLISECONDS };
  const done = page.locator("[data-activity=done]").waitFor(wait);
  await done.then(() => page.locator("[data-ready=true]").waitFor(wait)).catch(() => {});
  const notices = await page.getByRole("button", { name: "Dismiss" }).all();
  for (const notice of notices.reverse()) await notice.click();
  await page.waitForTimeout(150);
}

mkdirSync(folder, { recursive: true });
await inStudio(async (openPage) => {
  const page = await openPage(VIEWPORT);
  const cells = [];
  for (const { name, files } of tasks.filter((task) => new RegExp(pattern).test(task.name))) {
    await showWorld(page, files);
    const image = await page.screenshot({ path: join(folder, `${name}.png`) });
    const clip = await page.getByTestId("picture").boundingBox();
    cells.push({ name, clip, image: image.toString("base64") });
  }
  await page.goto("about:blank");
  await page.setViewportSize({ width: SHEET.columns * SHEET.width, height: 100 });
  for (let sheet = 1; cells.length > 0; sheet++) {
    const shown = cells.splice(0, SHEET.columns * SHEET.rows).map(({ name, clip, image }) => {
      const { x, y, width, height } = clip ?? { x: 0, y: 0, ...VIEWPORT };
      const picture = `<image href="data:image/png;base64,${image}"/>`;
      const svg = `<svg viewBox="${x} ${y} ${width} ${height}">${picture}</svg>`;
      return `<div style="width: ${SHEET.width}px">${encodeURI(name)}${svg}</div>`;
    });
    await page.setContent(`<body style="display:flex; flex-wrap:wrap; margin:0">${shown.join("")}`);
    await page.screenshot({ path: join(folder, `sheet-${sheet}.png`), fullPage: true });
  }
});
