// Finds or installs what a build needs beyond Rust and Node, and says what it installs.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";

import { Failure, findProgram, probe, root, run, say, tool } from "./shell.js";

export const WASM_TARGET = "wasm32-unknown-unknown";
const DEBIAN_LINKER = "wasm-ld-22";
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "lld-22"];

/**
 * How to run Cargo for the wasm target.
 * @typedef {{ cargo: string, clippy: string, flags: string[], env: NodeJS.ProcessEnv }} Toolchain
 */

/** Installs the npm packages, unless those of the present lock file are there. */
export function ensurePackages() {
  const stamp = join(root, "node_modules", ".fondant-lock");
  const lock = readFileSync(join(root, "package-lock.json"));
  const wanted = createHash("sha256").update(lock).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  say("installing the npm packages of package-lock.json into node_modules/");
  // The last three undo settings inherited from an outer `npm install -g` or `npm pack --dry-run`.
  const args = ["ci", "--ignore-scripts", "--include=dev"];
  args.push("--no-global", "--location=project", "--no-dry-run", "--prefix", root);
  const npm = process.env.npm_execpath;
  if (npm?.endsWith("npm-cli.js")) run(process.execPath, [npm, ...args]);
  else run("npm", args);
  writeFileSync(stamp, wanted);
}

/**
 * Takes the first route to a wasm compiler that applies.
 * @returns {Toolchain}
 */
export function ensureWasmToolchain() {
  if (probe("cargo", ["--version"]) === null) {
    throw new Failure("Rust is not installed. Install it with rustup, then run this again.");
  }
  const usual = { cargo: "cargo", clippy: "cargo", flags: [], env: {} };
  if (hasWasmTarget()) {
    say(`using the installed ${WASM_TARGET} target`);
    return usual;
  }
  if (hasDebianToolchain() || (aptInstall(DEBIAN_PACKAGES) && hasDebianToolchain())) {
    say("using Debian's Rust toolchain for WebAssembly");
    return debianToolchain();
  }
  say(`installing the ${WASM_TARGET} target with rustup`);
  if (probe("rustup", ["target", "add", WASM_TARGET]) !== null) return usual;
  throw new Failure(
    `no Rust compiler for WebAssembly was found. Run \`rustup target add ${WASM_TARGET}\`, ` +
      `or on Debian \`sudo apt-get install ${DEBIAN_PACKAGES.join(" ")}\`.`,
  );
}

/** @returns {string | undefined} The path of an installed Chromium; `CHROMIUM` names one. */
export function findChromium() {
  return process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
}

export function ensureChromium() {
  if (findChromium() || aptInstall(["chromium"])) return;
  say("installing Playwright's Chromium, unless it is there");
  tool("playwright", "install", "chromium");
}

function hasWasmTarget() {
  const folder = probe("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]);
  return folder !== null && existsSync(folder);
}

function hasDebianToolchain() {
  const sysroot = probe("/usr/bin/rustc", ["--print", "sysroot"]);
  if (sysroot === null || !findProgram(DEBIAN_LINKER)) return false;
  const library = join(sysroot, "lib/rustlib/src/rust/library");
  return [library, "/usr/bin/cargo", "/usr/bin/cargo-clippy"].every(existsSync);
}

/**
 * Debian ships no standard library for wasm with this compiler, so it is built from its source.
 * @returns {Toolchain}
 */
function debianToolchain() {
  return {
    cargo: "/usr/bin/cargo",
    clippy: "/usr/bin/cargo-clippy",
    flags: ["-Zbuild-std=std,panic_abort"],
    env: {
      PATH: `/usr/bin${delimiter}${process.env.PATH}`,
      RUSTC: "/usr/bin/rustc",
      RUSTC_BOOTSTRAP: "1",
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: DEBIAN_LINKER,
    },
  };
}

/**
 * Installs Debian packages if we are root and apt offers them all.
 * @param {string[]} packages
 * @returns {boolean}
 */
function aptInstall(packages) {
  if (process.getuid?.() !== 0 || !findProgram("apt-get")) return false;
  say("updating apt's package lists");
  probe("apt-get", ["update"]);
  const install = ["install", "-y", "--no-remove", "--no-install-recommends", ...packages];
  if (probe("apt-get", ["--simulate", ...install]) === null) return false;
  say(`installing with apt: ${packages.join(" ")}`);
  run("apt-get", install, { env: { DEBIAN_FRONTEND: "noninteractive" } });
  return true;
}
