// The page's source, for tests that need no browser. Node 20 does not read TypeScript, and Vite does.

import { fileURLToPath } from "node:url";

import { runnerImport } from "vite";

export const path = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));

/** A module, by its path from `www/src`. */
export const load = async (file) =>
  (await runnerImport(path(`www/src/${file}`), { root: path("") })).module;
