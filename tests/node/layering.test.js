// The page's imports run one way: up the list of layers, never between views, and in no circle.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../../www/src", import.meta.url));

/** A folder imports only from earlier rows. Those of one row know nothing of each other. */
const LAYERS = [
  ["engine", "styles"],
  ["examples", "ui"],
  ["state"],
  ["draw", "sharing"],
  ["editor"],
  ["views/shared"],
  [
    "views/exercise",
    "views/lab",
    "views/lessons",
    "views/matrix",
    "views/play",
    "views/policy",
    "views/watch",
    "views/world",
  ],
  ["app"],
  ["main.tsx"],
];

/** Static, dynamic and type imports, globs, workers' addresses, and imports in style sheets. */
const IMPORT = /(?:\bfrom|\bimport|\bURL|\bglob(?:<.*>)?)\s*\(?\s*"(\.[^"?]*)[^"]*"/g;

const files = readdirSync(ROOT, { recursive: true })
  .map((file) => String(file).replaceAll(sep, "/"))
  .filter((file) => /\.(tsx?|css)$/.test(file));

/** @typedef {[from: string, to: string]} Import */

/**
 * @param {string} file
 * @param {string} text
 * @returns {Import[]}
 */
function importsOf(file, text) {
  return [...text.matchAll(IMPORT)].flatMap(([, relative]) => {
    const path = posix.join(posix.dirname(file), relative).replace(/\/$/, "");
    // What lies outside is generated from the Rust.
    if (path.startsWith("../")) return [];
    const endings = [".ts", ".tsx", "/index.ts", "/index.tsx"];
    return [[file, endings.map((end) => path + end).find((it) => files.includes(it)) ?? path]];
  });
}

/** @param {string} file */
function folderOf(file) {
  return file.split("/", file.startsWith("views/") ? 2 : 1).join("/");
}

/** @param {string} file */
function layerOf(file) {
  return LAYERS.findIndex((folders) => folders.includes(folderOf(file)));
}

/** @param {Import} entry */
function breaksLayers([from, to]) {
  return folderOf(from) !== folderOf(to) && !(layerOf(to) >= 0 && layerOf(to) < layerOf(from));
}

/**
 * Each import counts between the two entries, files or folders, of the folder where its paths part.
 * So a circle of files is found, and so is one of folders at any depth.
 * @param {Import[]} imports
 * @returns {string[]} A circle, or nothing.
 */
function findCircle(imports) {
  /** @type {Map<string, Set<string>>} */
  const edges = new Map();
  for (const paths of imports) {
    const [first, second] = paths.map((path) => path.split("/"));
    const depth = first.findIndex((name, at) => name !== second[at]) + 1;
    const [from, to] = [first, second].map((names) => names.slice(0, depth).join("/"));
    edges.set(from, (edges.get(from) ?? new Set()).add(to));
  }
  const seen = new Set();
  /** @type {(entry: string, path: string[]) => string[][]} */
  const circlesFrom = (entry, path) => {
    if (path.includes(entry)) return [[...path.slice(path.indexOf(entry)), entry]];
    if (seen.has(entry)) return [];
    seen.add(entry);
    return [...(edges.get(entry) ?? [])].flatMap((next) => circlesFrom(next, [...path, entry]));
  };
  return [...edges.keys()].flatMap((entry) => circlesFrom(entry, []))[0] ?? [];
}

const imports = files.flatMap((file) => importsOf(file, readFileSync(join(ROOT, file), "utf8")));

test("every folder of the page has its layer", () => {
  assert.deepEqual([...new Set(files.map(folderOf))].sort(), LAYERS.flat().sort());
});

test("a folder imports only from lower layers, and no view from another", () => {
  assert.ok(imports.length > files.length);
  assert.deepEqual(imports.filter(breaksLayers), []);
});

test("no files or folders import each other in a circle", () => {
  assert.deepEqual(findCircle(imports), []);
});

test("each kind of import is seen, and a circle of folders is found", () => {
  for (const text of [
    'import type { Props } from "../watch";',
    'import "../watch/watch.css";',
    'await import("../watch/panel/panel");',
    'import.meta.glob<Slot>("../*/slot.tsx");',
    'new URL("../watch/worker.ts", import.meta.url);',
  ]) {
    assert.deepEqual(importsOf("views/lab/index.tsx", text).map(breaksLayers), [true], text);
  }
  const circle = findCircle([
    ["a/b/one.ts", "a/c/two.ts"],
    ["a/c/three.ts", "a/b/four.ts"],
  ]);
  assert.deepEqual(circle, ["a/b", "a/c", "a/b"]);
});
