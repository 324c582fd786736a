// Running other programs from the project's root.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { constants, setPriority, tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** What the file name of a program ends in. */
export const EXE = process.platform === "win32" ? ".exe" : "";

/** A failure whose message is all that the user needs. */
export class Failure extends Error {}

/** @param {string} message */
export function say(message) {
  console.error(`fondant: ${message}`);
}

/**
 * Runs a program to its end, and fails if it does. Its output goes to standard error,
 * since `npm pack` keeps standard output for its result.
 * @param {string} program
 * @param {string[]} args
 * @param {{ env?: NodeJS.ProcessEnv }} [options]
 */
export function run(program, args, { env = {} } = {}) {
  const result = spawnSync(program, args, {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: ["inherit", 2, "inherit"],
  });
  if (result.status !== 0) {
    const cause = result.error ? `: ${result.error.message}` : "";
    throw new Failure(`\`${[program, ...args].join(" ")}\` failed${cause}`);
  }
}

/**
 * Starts another script of `run.js`, at a low priority. The function that is returned waits for it,
 * shows its output, and fails if it did.
 * @param {string} script
 * @returns {() => Promise<void>}
 */
export function runAside(script) {
  say(`running ${script} in the background; its output comes later`);
  // A pipe would fill up, since nothing reads it while `run` blocks.
  const folder = mkdtempSync(join(tmpdir(), "fondant-"));
  const log = join(folder, "output");
  const output = openSync(log, "w");
  const child = spawn(process.execPath, ["scripts/run.js", script], {
    cwd: root,
    stdio: ["ignore", output, output],
  });
  if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
  const ended = once(child, "exit");
  return async () => {
    const [status] = await ended;
    await new Promise((written) => process.stderr.write(readFileSync(log), written));
    rmSync(folder, { recursive: true });
    if (status !== 0) throw new Failure(`${script} failed`);
  };
}

/**
 * What a program prints, or null if it is missing or fails.
 * @param {string} program
 * @param {string[]} args
 * @returns {string | null}
 */
export function probe(program, args) {
  const result = spawnSync(program, args, { cwd: root, encoding: "utf8" });
  return result.status === 0 ? result.stdout.trim() : null;
}

/**
 * The first of these programs that is on the PATH.
 * @param {string[]} names
 * @returns {string | undefined}
 */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name + EXE)));
  return paths.find(existsSync);
}

const TOOLS = {
  eslint: "eslint/bin/eslint.js",
  playwright: "@playwright/test/cli.js",
  prettier: "prettier/bin/prettier.cjs",
  tsc: "typescript/bin/tsc",
  vite: "vite/bin/vite.js",
  "wasm-opt": "binaryen/bin/wasm-opt",
};

/**
 * Runs a tool from `node_modules`.
 * @param {keyof typeof TOOLS} name
 * @param {string[]} args
 */
export function tool(name, ...args) {
  run(process.execPath, [join(root, "node_modules", TOOLS[name]), ...args]);
}
