// The routes of the set-up, with mock programs on a PATH that has nothing else.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, describe, test } from "node:test";

const SCRIPTS = new URL("../../scripts/", import.meta.url);
const folder = mkdtempSync(join(tmpdir(), "fondant-setup-"));
after(() => rmSync(folder, { recursive: true }));

/** Shell scripts. The files `target` and `library` stand for the two ways to compile to wasm. */
const PROGRAMS = {
  "bin/cargo": "",
  "bin/rustc": "echo $HOME/target",
  "bin/rustup": "echo rustup >> $HOME/log; : > $HOME/target",
  "bin/apt-get": `echo apt $1 >> $HOME/log
    case "$1 $*" in install*rust-web-src*) : > $HOME/lib/rustlib/src/rust/library; esac`,
  "bin/wasm-ld-22": "",
  "debian/rustc": "echo $HOME",
  "debian/cargo": "",
  "debian/cargo-clippy": "",
  "lib/rustlib/src/rust/README": "",
};
const OFFLINE = { "bin/rustup": "echo rustup >> $HOME/log; echo no network >&2; exit 1" };
const APT = ["apt update", "apt --simulate", "apt install"];
const INSTALLING = { npm_lifecycle_event: "prepare", npm_command: "install", CI: "true" };

/**
 * Evaluates an expression on a mock machine.
 * @param {string} expression
 * @param {{ files?: Record<string, string | null>, env?: object, user?: number, platform?: string }} machine
 * @returns {{ answer: string, said: string, calls: string[] }}
 */
function evaluate(expression, { files = {}, env = {}, user = 0, platform = "linux" }) {
  const home = mkdtempSync(join(folder, "machine-"));
  for (const [name, body] of Object.entries({ ...PROGRAMS, ...files })) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    if (body !== null) writeFileSync(join(home, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  }
  writeFileSync(join(home, "log"), "");
  const program = `
    await import("node:child_process");
    process.getuid = () => ${user};
    Object.defineProperty(process, "platform", { value: "${platform}" });
    const setup = await import("${SCRIPTS}setup.js");
    try { console.log(${expression}) } catch (error) { console.log(error.message) }`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", program], {
    env: { HOME: home, PATH: join(home, "bin"), ...env },
    encoding: "utf8",
  });
  const calls = readFileSync(join(home, "log"), "utf8").split("\n").slice(0, -1);
  return { answer: stdout.trim().replace(`${home}/`, ""), said: stderr, calls };
}

/** @param {Parameters<typeof evaluate>[1]} machine */
function route(machine) {
  return evaluate('setup.ensureWasmToolchain(process.env.HOME + "/debian").cargo', machine);
}

describe("the set-up", { skip: process.platform === "win32" && "the mocks need a shell" }, () => {
  test("installs nothing where there is a compiler", () => {
    const debian = { "lib/rustlib/src/rust/library": "" };
    const both = route({ files: { ...debian, target: "" } });
    assert.deepEqual([both.answer, both.calls], ["cargo", []]);
    const one = route({ files: debian });
    assert.deepEqual([one.answer, one.calls], ["debian/cargo", []]);
  });

  test("tries rustup before apt, even as root", () => {
    const { answer, calls } = route({ env: { FONDANT_APT: "1" } });
    assert.deepEqual([answer, calls], ["cargo", ["rustup"]]);
  });

  test("shows why rustup failed, and then takes apt", () => {
    const { answer, calls, said } = route({ files: OFFLINE });
    assert.deepEqual([answer, calls], ["debian/cargo", ["rustup", ...APT]]);
    assert.match(said, /no network/);
  });

  test("takes apt where rustup is missing, or serves another compiler", () => {
    for (const rustup of [null, "exit 0"]) {
      const { answer, calls } = route({ files: { "bin/rustup": rustup } });
      assert.deepEqual([answer, calls], ["debian/cargo", APT]);
    }
  });

  test("says what to install where it may not use apt", () => {
    for (const machine of [{ env: INSTALLING }, { env: { FONDANT_APT: "0" } }, { user: 1000 }]) {
      const { answer, calls } = route({ files: OFFLINE, ...machine });
      assert.deepEqual(calls, ["rustup"]);
      assert.match(answer, /rustup target add .* apt-get install rustc-web/);
    }
  });

  test("uses apt for npm pack, and for npm install when asked to", () => {
    for (const change of [{ npm_command: "pack" }, { FONDANT_APT: "1" }]) {
      const { answer } = route({ files: OFFLINE, env: { ...INSTALLING, ...change } });
      assert.equal(answer, "debian/cargo");
    }
  });

  test("gets Chromium from apt only where there is none", () => {
    assert.deepEqual(evaluate("setup.ensureChromium()", {}).calls, APT);
    const files = { "bin/chromium": "" };
    assert.deepEqual(evaluate("setup.ensureChromium()", { files }).calls, []);
  });

  test("finds .exe programs on Windows, and only there", () => {
    const files = { "bin/chrome.exe": "" };
    const find = (platform) => evaluate("setup.findChromium()", { files, platform }).answer;
    assert.deepEqual([find("win32"), find("linux")], ["bin/chrome.exe", "undefined"]);
  });
});
