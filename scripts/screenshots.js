// Takes the README's pictures of the built page, and writes them to docs/images.

import { mkdirSync } from "node:fs";
import { join } from "node:path";

import { root } from "./shell.js";
import { inStudio, openExample, press, showTabs, stillPicture } from "./studio.js";

/** @type {Record<string, (page: import("@playwright/test").Page) => Promise<void>>} */
const PICTURES = {
  async world(page) {
    await openExample(page, "Triangle tireworld");
  },

  async policy(page) {
    await openExample(page, "Slippery blocks");
    await showTabs(page, "Policy");
  },

  async matrix(page) {
    await openExample(page, "Triangle tireworld");
    await showTabs(page, "Matrix");
  },

  async watch(page) {
    await openExample(page, "The dragon's bedtime");
    await press(page, "Task");
    await page.getByRole("slider", { name: "Timeline" }).fill("3");
  },

  async lesson(page) {
    await page.emulateMedia({ colorScheme: "dark" });
    await press(page, "Lessons");
    await press(page, "One regression step");
    await press(page, "With two outcomes");
  },
};

await inStudio(async (openPage) => {
  const folder = join(root, "docs/images");
  mkdirSync(folder, { recursive: true });
  for (const [name, arrange] of Object.entries(PICTURES)) {
    const page = await openPage({ width: 1366, height: 768 });
    await arrange(page);
    await stillPicture(page, join(folder, `${name}.png`));
    await page.close();
    console.log(`docs/images/${name}.png`);
  }
});
