// From Rust to `pkg/wasm/`: the modules, their bindings, and the types of what crosses over.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

import { ensureWasmToolchain, WASM_TARGET } from "./setup.js";
import { EXE, root, run, say, tool } from "./shell.js";

export const TARGET_FOLDER = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");
// A folder of its own, since another compiler may build it.
const WASM_FOLDER = join(TARGET_FOLDER, "web");
const OUTPUT = join(root, "pkg", "wasm");
const CARGO_HOME = process.env.CARGO_HOME ?? join(homedir(), ".cargo");

/** @type {import("./setup.js").Toolchain | undefined} */
let toolchain;

const RUST_FLAGS = [
  "-Ctarget-feature=+simd128",
  // As much stack as the command has, so that both take the same nesting.
  "-Clink-arg=-zstack-size=8388608",
  // Panic messages hold paths, and a published module should not hold the builder's.
  `--remap-path-prefix=${CARGO_HOME}=cargo`,
];

/** Unrolled loops take room in the first load, and the browser's compiler unrolls for itself. */
const NO_UNROLLING = ["--", "-Cllvm-args=-unroll-threshold=0", "-Cllvm-args=-unroll-runtime=false"];

/**
 * @param {"cargo" | "clippy"} program
 * @param {string[]} command
 * @param {string[]} [compilerArgs]
 */
function cargoForWasm(program, command, compilerArgs = []) {
  toolchain ??= ensureWasmToolchain();
  const what = ["--locked", "--lib", "--no-default-features", "--target", WASM_TARGET];
  run(toolchain[program], [...command, ...what, ...toolchain.flags, ...compilerArgs], {
    env: {
      ...toolchain.env,
      CARGO_TARGET_DIR: WASM_FOLDER,
      CARGO_ENCODED_RUSTFLAGS: RUST_FLAGS.join("\x1f"),
    },
  });
}

/** Builds the programs of `xtask`, and returns their folder. */
export function buildXtask() {
  run("cargo", ["build", "--locked", "--profile", "xtask", "--package", "xtask"]);
  return join(TARGET_FOLDER, "xtask");
}

/**
 * `wasm` is the profile that ships. `wasm-quick` is incremental and skips wasm-opt.
 * @typedef {"wasm" | "wasm-quick"} Profile
 */

/** @param {Profile} profile */
export function compileWasm(profile) {
  for (const name of ["fondant", "decoder"]) {
    const what = ["--package", name, "--crate-type", "cdylib", "--profile", profile];
    cargoForWasm("cargo", ["rustc", ...what], NO_UNROLLING);
  }
}

/**
 * Writes the compiled modules and their bindings. The page fetches the decoder for its first file.
 * @param {Profile} profile
 * @param {string} xtask The folder of its programs.
 */
export function writeModule(profile, xtask) {
  const compiled = join(WASM_FOLDER, WASM_TARGET, profile, "fondant.wasm");
  const module = join(OUTPUT, "fondant_bg.wasm");
  run(join(xtask, `bindings${EXE}`), [join(compiled, "../decoder.wasm"), OUTPUT]);
  const stamp = join(OUTPUT, "compiled.sha256");
  const hash = createHash("sha256").update(readFileSync(compiled)).digest("hex");
  if (existsSync(module) && existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;

  rmSync(stamp, { force: true });
  run(join(xtask, `bindings${EXE}`), [compiled, OUTPUT]);
  if (profile === "wasm") {
    say("optimizing the module with wasm-opt");
    tool("wasm-opt", "-O2", module, "-o", module);
  }
  writeEmbedded(module);
  writeFileSync(stamp, hash);
}

/**
 * The package's form of the module. With the bytes inside, it needs nothing of a bundler. With the
 * bindings inside a function, each call gets an instance of its own, to crash or to free.
 * @param {string} module
 */
function writeEmbedded(module) {
  const bindings = readFileSync(join(OUTPUT, "fondant.js"), "utf8");
  const exported = /^export (?=(?:class|function) (\w+))/gm;
  const names = [...bindings.matchAll(exported)].map(([, name]) => name);
  const body = bindings
    .replace(exported, "")
    .replace(/^export \{.*\b(\w+) as default.*$/m, `return { ${names.join(", ")}, default: $1 };`);
  const bytes = readFileSync(module).toString("base64");
  writeFileSync(
    join(OUTPUT, "embedded.js"),
    `export function bind() {\n${body}}\n\nexport const base64 = "${bytes}";\n`,
  );
  writeFileSync(
    join(OUTPUT, "embedded.d.ts"),
    `export function bind(): typeof import("./fondant.js");\nexport const base64: string;\n`,
  );
}

/** @param {string} xtask The folder of its programs. */
export function writeTypes(xtask) {
  run(join(xtask, `types${EXE}`), [OUTPUT]);
}

export function lintWasm() {
  const both = ["--package", "fondant", "--package", "decoder"];
  cargoForWasm("clippy", ["clippy", ...both, "--profile", "wasm"], ["--", "-D", "warnings"]);
}
