// Takes the README's pictures of the built page, and writes them to docs/images.

import { mkdirSync } from "node:fs";
import { join } from "node:path";

import { chromium } from "@playwright/test";
import { preview } from "vite";

import { findChromium } from "./setup.js";
import { root } from "./shell.js";

/** @typedef {import("@playwright/test").Page} Page */

/**
 * @param {Page} page
 * @param {string} name
 */
function press(page, name) {
  return page.getByRole("button", { name }).first().click();
}

/**
 * @param {Page} page
 * @param {string} title
 */
async function openExample(page, title) {
  await press(page, "Examples");
  await page.getByRole("menuitem", { name: title }).click();
  await page.locator("[data-activity=done]").waitFor();
}

/** @type {Record<string, (page: Page) => Promise<void>>} */
const PICTURES = {
  async watch(page) {
    await openExample(page, "The dragon's bedtime");
    await page.getByRole("slider", { name: "Timeline" }).fill("3");
  },

  async play(page) {
    await openExample(page, "Late for the wedding");
    await page.getByRole("tab", { name: "Play" }).click();
    await page.locator(".outcome", { hasText: "(at fair)" }).click();
    await page.locator(".outcome", { hasText: "(at village)" }).click();
    await press(page, "Restart");
    await page.locator(".outcome", { hasText: "(at farm)" }).click();
  },

  async lesson(page) {
    await page.emulateMedia({ colorScheme: "dark" });
    await press(page, "Lessons");
    await press(page, "One regression step");
    await press(page, "With two outcomes");
    await press(page, "{(hat) (whistle) (coin)}");
  },
};

/** Pictures are laid out in a worker, and nothing tells when it is done but that they stand still. */
async function stillPicture(/** @type {Page} */ page, /** @type {string} */ path) {
  for (let last = await page.screenshot(); ;) {
    await page.waitForTimeout(1000);
    const next = await page.screenshot({ path });
    if (next.equals(last)) return;
    last = next;
  }
}

const server = await preview({ configFile: join(root, "vite.config.ts"), preview: { port: 0 } });
// Text without coloured fringes compresses far better.
const args = ["--disable-gpu", "--disable-lcd-text"];
const browser = await chromium.launch({ executablePath: findChromium(), args });
try {
  const folder = join(root, "docs/images");
  mkdirSync(folder, { recursive: true });
  for (const [name, arrange] of Object.entries(PICTURES)) {
    const viewport = { width: 1440, height: name === "play" ? 770 : 860 };
    const page = await browser.newPage({
      viewport,
      reducedMotion: "reduce",
      serviceWorkers: "block",
    });
    await page.goto(server.resolvedUrls?.local[0] ?? "");
    await page.locator("[data-activity=done]").waitFor();
    await arrange(page);
    await page.mouse.move(0, 0);
    await page.locator(":focus").evaluateAll((all) => all.forEach((element) => element.blur()));
    await stillPicture(page, join(folder, `${name}.png`));
    await page.close();
    console.log(`docs/images/${name}.png`);
  }
} finally {
  await browser.close();
  await server.close();
}
