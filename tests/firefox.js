// The main job in a stock Firefox: `npm run firefox`. Playwright drives only its own build of it.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";

import puppeteer from "puppeteer-core";

import { serve } from "../pkg/dist/serve.js";
import { findProgram, root } from "../scripts/shell.js";
import { endless, joined, pddl, sas } from "./tasks.js";

test("the main job in Firefox", async (t) => {
  const executablePath = findProgram("firefox", "firefox-esr");
  assert.ok(executablePath, "Firefox is not on the PATH");
  const server = await serve(join(root, "www/dist"), 0);
  t.after(() => server.close().closeAllConnections());
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, timeout: 120_000 });
  t.after(() => browser.close());

  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.setDefaultTimeout(60_000);
  await page.setViewport({ width: 1440, height: 900 });

  const press = (name) =>
    page
      .locator(`::-p-xpath(//button[normalize-space()="${name}" or @aria-label="${name}"])`)
      .click();
  async function solve(task) {
    const editor = await page.waitForSelector("[data-testid=editor] >>> .cm-content");
    await editor.evaluate((element, text) => {
      const event = new Event("paste", { bubbles: true, cancelable: true });
      event.clipboardData = { getData: () => text };
      element.dispatchEvent(event);
    }, joined(task));
    await page.waitForSelector("[data-testid=verdict]:not([data-verdict])");
    await press("Solve");
  }

  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await page.waitForSelector("[data-verdict=strong]");
  await press("Task");
  await page.locator('::-p-xpath(//*[@role="tab"][.="Watch"])').click();

  await solve(endless);
  await page.waitForSelector("[data-activity=running]");
  await press("Stop");
  await page.waitForSelector("[data-activity=stopped]");

  for (const [verdict, task] of [
    ["losing", sas],
    ["weak", sas],
    ["strong", pddl],
  ]) {
    await solve(task[verdict]);
    await page.waitForSelector(`[data-verdict=${verdict}][data-activity=done]`);
  }
  await page.waitForSelector(".view svg text");
  await page.focus(".view [aria-label=Timeline]:is(input, [role=slider])");
  await page.keyboard.press("Home");

  await page.locator('::-p-xpath(//*[@role="tab"][.="Play"])').click();
  for (const step of [0, 1]) {
    await page.locator(`[data-testid=stage][data-step="${step}"] .outcome`).click();
  }
  await page.waitForSelector("::-p-text(It took 2 steps)");

  await press("Share");
  const link = await page.evaluate(() => location.href);
  const other = await (await browser.createBrowserContext()).newPage();
  await other.goto(link);
  await other.waitForSelector("[data-verdict=strong]");
  await other.waitForSelector("::-p-text(It took 2 steps)");
  assert.deepEqual(errors, []);
});
