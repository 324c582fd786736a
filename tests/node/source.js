// The page's source, for tests that need no browser. Node 20 does not read TypeScript, and Vite does.

import { fileURLToPath } from "node:url";

import { build, runnerImport } from "vite";

export const path = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));

/** A module, by its path from `www/src`. */
export const load = async (file) =>
  (await runnerImport(path(`www/src/${file}`), { root: path("") })).module;

/** The same for a module whose packages Node cannot import as they are. */
export async function bundle(file) {
  const lib = { entry: path(`www/src/${file}`), formats: ["es"] };
  const [made] = await build({ configFile: false, logLevel: "warn", build: { lib, write: false } });
  return import(`data:text/javascript,${encodeURIComponent(made.output[0].code)}`);
}
