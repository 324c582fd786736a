// Every npm script. Each does its own set-up, so all work from a fresh clone.

import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { ensureChromium, ensurePackages, ensureWasmToolchain } from "./setup.js";
import { EXE, Failure, root, run, runAside, say, tool } from "./shell.js";
import { buildTypes, buildWasm, lintWasm, TARGET_FOLDER } from "./wasm.js";

// With the name taken out, a program that is imported here finds just its own arguments.
const [name = ""] = process.argv.splice(2, 1);
const args = process.argv.slice(2);

/** @param {"wasm" | "wasm-quick"} profile */
function build(profile) {
  ensurePackages();
  buildWasm(profile);
  buildTypes();
  tool("tsc", "--project", "pkg");
  tool("vite", "build");
}

function lintJavaScript() {
  const formatted = "{www,pkg,scripts,tests,bench}/**/*.{js,ts,tsx,css,html}";
  tool("prettier", "--check", "--log-level", "warn", formatted);
  tool("eslint", "--max-warnings", "0", ".");
  tool("tsc", "--project", ".");
  tool("tsc", "--project", "www/service-worker");
}

function lintNative() {
  run("cargo", ["fmt", "--all", "--check"]);
  const everything = ["--locked", "--workspace", "--all-targets", "--all-features"];
  run("cargo", ["clippy", ...everything, "--", "-D", "warnings"]);
}

function testNode() {
  const files = readdirSync(join(root, "tests/node")).filter((file) => file.endsWith(".test.js"));
  run(process.execPath, ["--test", ...files.map((file) => `tests/node/${file}`)]);
}

/**
 * Node 20 does not read TypeScript, and Vite does.
 * @param {string} file
 */
async function runTypeScript(file) {
  const { runnerImport } = await import("vite");
  await runnerImport(join(root, file), { root });
}

/** @type {Record<string, () => void | Promise<void>>} */
const scripts = {
  build: () => build("wasm"),

  async start() {
    build("wasm");
    await import(pathToFileURL(join(root, "pkg/dist/bin.js")).href);
  },

  /** Much of the page's build keeps just one core busy, so the checks of the Rust run beside it. */
  async test() {
    ensurePackages();
    ensureWasmToolchain();
    ensureChromium();
    say("checking and testing the Rust in the background; its output follows the page's");
    const awaitRust = runAside(process.execPath, ["scripts/run.js", "test-rust"]);
    try {
      build("wasm");
      lintJavaScript();
      testNode();
    } finally {
      await awaitRust();
    }
    process.env.FONDANT_COMMAND = join(TARGET_FOLDER, "debug", `fondant${EXE}`);
    tool("playwright", "test", "--workers", "2");
  },

  "test-rust"() {
    lintNative();
    // The ignored tests are those that read the public tasks.
    const ignored = existsSync(join(root, "../shared")) ? ["--", "--include-ignored"] : [];
    run("cargo", ["test", "--locked", ...ignored]);
    lintWasm();
  },

  lint() {
    ensurePackages();
    buildWasm("wasm-quick");
    buildTypes();
    lintJavaScript();
    lintNative();
    lintWasm();
  },

  /** Serves the page with hot reloading. After a change in Rust, run `wasm` again. */
  dev() {
    build("wasm-quick");
    tool("vite", ...args);
  },

  wasm: () => build("wasm-quick"),

  types: buildTypes,

  /** Runs browser tests on the page's present source and the module that was last built. */
  browser() {
    ensurePackages();
    ensureChromium();
    tool("vite", "build", "--logLevel", "warn");
    tool("playwright", "test", ...args);
  },

  firefox() {
    build("wasm");
    run(process.execPath, ["--test", "tests/firefox.js"]);
  },

  async bench() {
    build("wasm");
    run("cargo", ["build", "--locked", "--release"]);
    ensureChromium();
    await runTypeScript("bench/main.ts");
  },

  "bench:page"() {
    build("wasm");
    ensureChromium();
    run(process.execPath, ["bench/page.js", ...args]);
  },

  /** Fuzzes the readers of links and saved work. */
  async fuzz() {
    ensurePackages();
    buildTypes();
    await runTypeScript("www/fuzz/links.ts");
  },

  /** Builds for `npm pack` and for an install from git, but not for `npm install` in a checkout. */
  prepare() {
    // Before version 11, npm runs this script even when told to run none.
    if (process.env.npm_config_ignore_scripts === "true") return;
    const installing = ["install", "ci"].includes(process.env.npm_command ?? "");
    if (!installing || resolve(process.env.INIT_CWD ?? "") !== resolve(root)) build("wasm");
  },
};

try {
  const script = scripts[name];
  if (!script) throw new Failure(`expected one of: ${Object.keys(scripts).join(", ")}`);
  await script();
} catch (error) {
  if (!(error instanceof Failure)) throw error;
  say(error.message);
  process.exitCode = 1;
}
