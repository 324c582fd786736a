// The versions that we state, against what our tools accept and against each other.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import semver from "semver";

/** @param {string} path */
const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

const node = JSON.parse(read("package.json")).engines.node;
const [, rust] = /^rust-version = "(.*)"/m.exec(read("Cargo.toml"));

test("every tool accepts every Node that we state", () => {
  const { packages } = JSON.parse(read("package-lock.json"));
  const tools = Object.entries(packages).filter(([, { engines }]) => engines?.node);
  assert.ok(tools.length > 10);
  const refusing = tools.filter(([, { engines }]) => !semver.subset(node, engines.node));
  assert.deepEqual(refusing, []);
});

test("the manual states the versions of the manifests", () => {
  const lines = node.split("||").map((range) => `${range.match(/\d+(\.\d+)?/)[0]}+`);
  const nodes = `${lines.slice(0, -1).join(", ")} or ${lines.at(-1)}`;
  for (const page of ["README.md", "docs/getting-started.md"]) {
    assert.ok(read(page).includes(`Rust ${rust} or later, and Node ${nodes}`), page);
  }
});

test("the Pages workflow tests on stated versions before it publishes", () => {
  const workflow = read(".github/workflows/pages.yml");
  assert.ok(semver.subset(/node-version: (.*)/.exec(workflow)[1], node));
  assert.ok(workflow.includes(`rustup default ${rust}\n`));
  assert.match(workflow, /run: \.ci\/run\n[^]*upload-pages-artifact/);
});
