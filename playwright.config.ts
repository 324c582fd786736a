import { createHash } from "node:crypto";

import { defineConfig } from "@playwright/test";

import { findChromium } from "./scripts/setup.js";
import { root } from "./scripts/shell.js";

// Each checkout has a port of its own, so that several can be tested at once.
const port = 20_000 + (createHash("sha256").update(root).digest().readUInt16BE() % 10_000);
const baseURL = `http://127.0.0.1:${port}/`;

// A page lives for seconds here, too short for optimizing compilers to earn their time.
const quick = process.env.FONDANT_LONG
  ? []
  : ["--js-flags=--liftoff-only --no-maglev --no-turbofan"];

export default defineConfig({
  testDir: "tests/browser",
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  forbidOnly: Boolean(process.env.CI),
  use: {
    baseURL,
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
    launchOptions: { executablePath: findChromium(), args: ["--disable-gpu", ...quick] },
  },
  webServer: { command: `node pkg/dist/bin.js --port ${port}`, url: baseURL },
});
