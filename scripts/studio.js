// Drives the built page in Chromium, for the scripts that take pictures of it.

import { join } from "node:path";

import { chromium } from "@playwright/test";
import { preview } from "vite";

import { findChromium } from "./setup.js";
import { root } from "./shell.js";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {(viewport: { width: number, height: number }) => Promise<Page>} OpenPage */

/** @param {(openPage: OpenPage) => Promise<void>} work */
export async function inStudio(work) {
  const server = await preview({ configFile: join(root, "vite.config.ts"), preview: { port: 0 } });
  // Text without coloured fringes compresses far better.
  const args = ["--disable-gpu", "--disable-lcd-text"];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  try {
    await work(async (viewport) => {
      const page = await browser.newPage({
        viewport,
        reducedMotion: "reduce",
        serviceWorkers: "block",
      });
      await page.goto(server.resolvedUrls?.local[0] ?? "");
      await runEnded(page);
      return page;
    });
  } finally {
    await browser.close();
    await server.close();
  }
}

/** @param {Page} page */
export function runEnded(page) {
  return page.locator("[data-testid=verdict][data-activity=done]").waitFor();
}

/**
 * @param {Page} page
 * @param {string} name
 */
export function press(page, name) {
  return page.getByRole("button", { name }).first().click();
}

/**
 * @param {Page} page
 * @param {string} title
 */
export async function openExample(page, title) {
  await press(page, "Examples");
  await page.getByRole("menuitem", { name: title }).click();
  await runEnded(page);
}

/**
 * @param {Page} page
 * @param {string[]} names
 */
export async function showTabs(page, ...names) {
  for (const name of names) await page.getByRole("tab", { name, exact: true }).click();
}

/**
 * Pictures are laid out in a worker, and nothing tells when it is done but that they stand still.
 * @param {Page} page
 * @param {string} path
 */
export async function stillPicture(page, path) {
  await page.mouse.move(0, 0);
  await page.locator(":focus").evaluateAll((all) => all.forEach((element) => element.blur()));
  let last = await page.screenshot({ fullPage: true });
  for (let tries = 0; tries < 20; tries++) {
    await page.waitForTimeout(600);
    const next = await page.screenshot({ path, fullPage: true });
    if (next.equals(last)) return;
    last = next;
  }
  console.warn(`${path}: the page did not stand still`);
}
