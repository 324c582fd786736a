// Finds or installs what a build needs beyond Rust and Node, and says what it installs.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";

import { Failure, findProgram, probe, root, run, say, tool } from "./shell.js";

export const WASM_TARGET = "wasm32-unknown-unknown";
const DEBIAN_LINKER = "wasm-ld-22";
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "lld-22"];
/** Chromium without its windows and profiles, in which a test takes half the time. */
const HEADLESS_SHELL = "chromium-headless-shell";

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
 * @param {string} [debian] Where Debian's programs are.
 * @returns {Toolchain}
 */
export function ensureWasmToolchain(debian = "/usr/bin") {
  if (probe("cargo", ["--version"]) === null) {
    throw new Failure("Rust is not installed. Install it with rustup, then run this again.");
  }
  const usual = { cargo: "cargo", clippy: "cargo", flags: [], env: {} };
  if (hasWasmTarget()) {
    say(`using the installed ${WASM_TARGET} target`);
    return usual;
  }
  if (!hasDebianToolchain(debian)) {
    if (rustupAddsTarget()) return usual;
    if (!aptInstall(DEBIAN_PACKAGES) || !hasDebianToolchain(debian)) {
      throw new Failure(
        `no Rust compiler for WebAssembly was found. Run \`rustup target add ${WASM_TARGET}\`, ` +
          `or on Debian \`sudo apt-get install ${DEBIAN_PACKAGES.join(" ")}\`.`,
      );
    }
  }
  say("using Debian's Rust toolchain for WebAssembly");
  return debianToolchain(debian);
}

/** @returns {string | undefined} The path of an installed Chromium; `CHROMIUM` names one. */
export function findChromium() {
  const names = [HEADLESS_SHELL, "chromium", "chromium-browser", "google-chrome", "chrome"];
  return process.env.CHROMIUM ?? findProgram(...names);
}

export function ensureChromium() {
  if (findChromium() || aptInstall([HEADLESS_SHELL]) || aptInstall(["chromium"])) return;
  say("installing Playwright's Chromium, unless it is there");
  tool("playwright", "install", "chromium");
}

function hasWasmTarget() {
  const folder = probe("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]);
  return folder !== null && existsSync(folder);
}

/** The user sees what rustup prints, since that says why it failed. */
function rustupAddsTarget() {
  if (!findProgram("rustup")) return false;
  say(`installing the ${WASM_TARGET} target with rustup`);
  try {
    run("rustup", ["target", "add", WASM_TARGET]);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    say(error.message);
    return false;
  }
  if (hasWasmTarget()) return true;
  say("rustup added the target, but the rustc on the PATH is not rustup's");
  return false;
}

/** @param {string} debian */
function hasDebianToolchain(debian) {
  const sysroot = probe(join(debian, "rustc"), ["--print", "sysroot"]);
  if (sysroot === null || !findProgram(DEBIAN_LINKER)) return false;
  const library = join(sysroot, "lib/rustlib/src/rust/library");
  return [library, join(debian, "cargo"), join(debian, "cargo-clippy")].every(existsSync);
}

/**
 * Debian ships no standard library for wasm with this compiler, so it is built from its source.
 * @param {string} debian
 * @returns {Toolchain}
 */
function debianToolchain(debian) {
  return {
    cargo: join(debian, "cargo"),
    clippy: join(debian, "cargo-clippy"),
    flags: ["-Zbuild-std=std,panic_abort"],
    env: {
      PATH: `${debian}${delimiter}${process.env.PATH}`,
      RUSTC: join(debian, "rustc"),
      RUSTC_BOOTSTRAP: "1",
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: DEBIAN_LINKER,
    },
  };
}

/**
 * Whoever runs one of our scripts has asked for its set-up. Whoever installs the package has not,
 * though that runs `prepare`. `FONDANT_APT` settles it either way.
 */
function mayUseApt() {
  const { FONDANT_APT, npm_lifecycle_event, npm_command = "" } = process.env;
  if (FONDANT_APT) return FONDANT_APT === "1";
  return npm_lifecycle_event !== "prepare" || ["pack", "publish"].includes(npm_command);
}

/**
 * Installs Debian packages if we are root, we may, and apt offers them all.
 * @param {string[]} packages
 * @returns {boolean}
 */
function aptInstall(packages) {
  if (process.getuid?.() !== 0 || !findProgram("apt-get")) return false;
  if (!mayUseApt()) {
    say(`not installing ${packages.join(" ")} with apt; FONDANT_APT=1 allows that`);
    return false;
  }
  say("updating apt's package lists");
  probe("apt-get", ["update"]);
  const install = ["install", "-y", "--no-remove", "--no-install-recommends", ...packages];
  if (probe("apt-get", ["--simulate", ...install]) === null) return false;
  say(`installing with apt: ${packages.join(" ")}`);
  run("apt-get", install, { env: { DEBIAN_FRONTEND: "noninteractive" } });
  return true;
}
