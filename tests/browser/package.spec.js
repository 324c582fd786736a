// The packed tarball, installed in an empty folder.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { build } from "vite";

import { serve } from "../../pkg/dist/serve.js";
import { pddl, sas } from "../tasks.js";
import { expect, open, solveFiles, test } from "./helpers.js";

const ROOT = join(import.meta.dirname, "../..");
let folder;

/** What npm and Playwright set for the tests is not in a user's shell. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|FORCE_COLOR)/.test(name)),
);
const run = (program, args, cwd = folder) =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
const write = (name, text) => writeFileSync(join(folder, name), text);

test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "fondant-"));
  const pack = ["pack", "--ignore-scripts", "--pack-destination", folder];
  const tarball = run("npm", pack, ROOT).trim().split("\n").at(-1);
  write("package.json", '{ "type": "module" }');
  run("npm", ["install", "--offline", "--no-audit", `./${tarball}`]);
  for (const { name, text } of pddl.strong) write(name, text);
});

test.afterAll(() => rmSync(folder, { recursive: true }));

test("the manual's example runs in Node, and its types hold", () => {
  const manual = readFileSync(join(ROOT, "docs/getting-started.md"), "utf8");
  const [, example] = /```js\n([^]*?)```/.exec(manual);
  write("example.js", example);
  expect(run(process.execPath, ["example.js"])).toBe("strong 2\n");

  write(
    "typed.ts",
    `import { solve, type Verdict } from "fondant-planner";
     export const verdict: Verdict = (await solve([""], { strategy: "paper" })).verdict;
     // @ts-expect-error There is no such strategy.
     await solve([""], { strategy: "best" });`,
  );
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  run(process.execPath, [tsc, "--noEmit", "--strict", "--module", "nodenext", "typed.ts"]);
});

test("its command serves a working page", async ({ page }) => {
  const server = spawn(join(folder, "node_modules/.bin/fondant-planner"), ["--port", "0"], { env });
  try {
    const [line] = await once(server.stdout, "data");
    await open(page, /http:\S+/.exec(line)[0]);
    await solveFiles(page, pddl.weak, "weak");
  } finally {
    server.kill();
  }
});

test("it works in a bundler, with no settings", async ({ page }) => {
  write("index.html", '<script type="module" src="./main.js"></script>');
  write(
    "main.js",
    `import { solve } from "fondant-planner";
     solve(${JSON.stringify(sas.losing)}).then(({ verdict }) => (document.title = verdict));`,
  );
  await build({ root: folder, configFile: false, logLevel: "error" });
  const server = await serve(join(folder, "dist"), 0);
  try {
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await expect(page).toHaveTitle("losing");
  } finally {
    server.close();
  }
});
