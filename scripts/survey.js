// Takes a picture of every view, on a laptop, a desk and a phone, for a look before a release:
// `node scripts/survey.js FOLDER [FILE...]`. With no files, it takes a tiny example and a large one.

import { mkdirSync } from "node:fs";
import { join } from "node:path";

import { inStudio, openExample, press, runEnded, showTabs, stillPicture } from "./studio.js";

/** @typedef {import("@playwright/test").Page} Page */

const [folder, ...files] = process.argv.slice(2);
if (!folder) throw new Error("Name a folder for the pictures.");

const VIEWPORTS = [
  { width: 1366, height: 768 },
  { width: 1440, height: 900 },
  { width: 390, height: 844 },
];

/** @type {Record<string, (page: Page) => Promise<void>>} */
const TASKS =
  files.length === 0
    ? {
        tiny: (page) => openExample(page, "Late for the wedding"),
        large: (page) => openExample(page, "The lamplighter"),
      }
    : {
        async own(page) {
          await page.locator("input[type=file]").setInputFiles(files);
          await press(page, "Solve");
          await runEnded(page);
        },
      };

/**
 * Each scene starts from the one before.
 * @type {Record<string, (page: Page) => Promise<void>>}
 */
const SCENES = {
  opening: async () => {},
  end: (page) => showTabs(page, "Watch"),
  async lattice(page) {
    await showTabs(page, "Lattice");
    const slider = page.getByRole("slider", { name: "Timeline" });
    await slider.fill(String(Math.floor(Number(await slider.getAttribute("max")) / 2)));
  },
  derivation: (page) => showTabs(page, "Derivation", "Changes"),
  states: (page) => showTabs(page, "States", "Ranks"),
  async selection(page) {
    await showTabs(page, "Lattice", "Sets");
    await page.getByTestId("antichain").getByRole("option").first().click();
  },
  async play(page) {
    await showTabs(page, "Play");
    await page.locator(".outcome").first().click();
  },
  agent: (page) => page.getByRole("radio", { name: "You" }).first().click(),
  async scores(page) {
    await page.getByRole("radio", { name: "Random" }).click();
    await press(page, "Compare policies");
    await page.locator("[data-testid=scores][aria-busy=false]").waitFor({ timeout: 300_000 });
  },
  why: (page) => press(page, "Why?"),
  plots: (page) => showTabs(page, "Lab"),
  pool: (page) => showTabs(page, "Pool"),
  waste: (page) => showTabs(page, "Waste"),
  atoms: (page) => showTabs(page, "Atoms"),
  async compare(page) {
    await page.getByRole("textbox", { name: "Strong key" }).click();
    await page.keyboard.insertText("sum(h_add)");
    await press(page, "Try it");
    await showTabs(page, "Compare");
    await runEnded(page);
  },
  async batch(page) {
    await showTabs(page, "Batch");
    await press(page, "Run the batch");
    await page.locator("[data-standing=done]").waitFor({ timeout: 300_000 });
  },
  switches: (page) => showTabs(page, "Switches"),
  async presenting(page) {
    await showTabs(page, "Watch");
    await press(page, "Present");
  },
  async lessons(page) {
    await page.keyboard.press("Escape");
    await press(page, "Lessons");
  },
  share: (page) => press(page, "Share"),
  async embed(page) {
    const link = new URL(page.url());
    link.search = "embed";
    await page.goto(link.href);
    await press(page, "Close the lessons");
    await runEnded(page);
  },
};

await inStudio(async (openPage) => {
  mkdirSync(folder, { recursive: true });
  for (const [task, open] of Object.entries(TASKS)) {
    for (const viewport of VIEWPORTS) {
      const page = await openPage(viewport);
      await open(page);
      for (const [scene, arrange] of Object.entries(SCENES)) {
        await arrange(page);
        await stillPicture(page, join(folder, `${task}-${viewport.width}-${scene}.png`));
      }
      await page.close();
    }
  }
});
