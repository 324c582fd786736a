// Every npm script. Each does its own set-up, so all work from a fresh clone.

import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { ensureChromium, ensurePackages, ensureWasmToolchain } from "./setup.js";
import { EXE, Failure, root, run, runAside, say, tool } from "./shell.js";
import {
  buildXtask,
  compileWasm,
  lintWasm,
  TARGET_FOLDER,
  writeModule,
  writeTypes,
} from "./wasm.js";

// With the name taken out, a program that is imported here finds just its own arguments.
const [name = ""] = process.argv.splice(2, 1);
const args = process.argv.slice(2);

const ALL_RUST = ["--locked", "--workspace", "--all-features"];
/** With Clippy as the compiler, one build serves the lints, the tests and `xtask`. */
const LINTING = { env: { RUSTC_WORKSPACE_WRAPPER: "clippy-driver", CLIPPY_ARGS: "-Dwarnings" } };

/** @param {import("./wasm.js").Profile} profile */
function build(profile) {
  ensurePackages();
  compileWasm(profile);
  bundle(profile, buildXtask());
}

/**
 * From the compiled module to the package and the site.
 * @param {import("./wasm.js").Profile} profile
 * @param {string} xtask The folder of its programs.
 */
function bundle(profile, xtask) {
  writeModule(profile, xtask);
  writeTypes(xtask);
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

/** Builds and lints all native Rust, and returns the folder of its programs. */
function buildNative() {
  run("cargo", ["build", ...ALL_RUST, "--all-targets"], LINTING);
  return join(TARGET_FOLDER, "debug");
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

/** @param {unknown} error */
function fail(error) {
  if (!(error instanceof Failure)) throw error;
  say(error.message);
  process.exitCode = 1;
}

/** @type {Record<string, () => void | Promise<void>>} */
const scripts = {
  build: () => build("wasm"),

  async start() {
    build("wasm");
    await import(pathToFileURL(join(root, "pkg/dist/bin.js")).href);
  },

  /** Only the way to the browser tests is in the foreground. All else fills the idle cores. */
  async test() {
    const jobs = [runAside("test-rust")];
    try {
      ensureWasmToolchain();
      const installs = runAside("install-tools");
      try {
        compileWasm("wasm");
      } finally {
        await installs();
      }
      const programs = buildNative();
      bundle("wasm", programs);
      jobs.push(runAside("test-package"));
      process.env.FONDANT_COMMAND = join(programs, `fondant${EXE}`);
      tool("playwright", "test", "--workers", "2", ...args);
    } finally {
      const results = await Promise.allSettled(jobs.map((finish) => finish()));
      for (const result of results) if (result.status === "rejected") fail(result.reason);
    }
  },

  "install-tools"() {
    ensurePackages();
    ensureChromium();
  },

  "test-rust"() {
    run("cargo", ["fmt", "--all", "--check"]);
    buildNative();
    // The ignored tests are those that read the public tasks.
    const ignored = existsSync(join(root, "../shared")) ? ["--", "--include-ignored"] : [];
    run("cargo", ["test", ...ALL_RUST, ...ignored], LINTING);
  },

  "test-package"() {
    lintJavaScript();
    testNode();
    lintWasm();
  },

  lint() {
    build("wasm-quick");
    lintJavaScript();
    run("cargo", ["fmt", "--all", "--check"]);
    run("cargo", ["clippy", ...ALL_RUST, "--all-targets", "--", "-D", "warnings"]);
    lintWasm();
  },

  /** Serves the page with hot reloading. After a change in Rust, run `wasm` again. */
  dev() {
    build("wasm-quick");
    tool("vite", ...args);
  },

  wasm: () => build("wasm-quick"),

  types: () => writeTypes(buildXtask()),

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
    writeTypes(buildXtask());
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
  fail(error);
}
