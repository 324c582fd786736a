// Importing a module of the page has no effect, and makes no state.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";

import ts from "typescript";

import { path } from "./source.js";

/** These are programs: the page, and its workers. */
const ENTRY = /^main\.tsx$|\bworker\.ts$/;

/** What may be called as a module loads. Each only makes a value of its arguments. */
const PURE = [
  /^v\.\w+$/,
  /^(Object|Array|Math|Intl|JSON|Uint8Array)\.\w+$/,
  /^(Map|Set|WeakMap|RegExp|Compartment|createContext|lazy|import\.meta\.glob)$/,
  /^(EditorView\.(theme|domEventHandlers)|\w+\.define|foldService\.of|syntaxHighlighting)$/,
  /\.(map|flat|flatMap|filter|join|split|slice|indexOf|includes|toSorted|charCodeAt)$/,
];
/** Nor may anything read the browser, or hold a signal. */
const STATE =
  /^(signal|computed|effect|window|document|location|history|navigator|matchMedia|localStorage|sessionStorage|indexedDB|addEventListener|setTimeout|Worker|fetch)$/;

const files = readdirSync(path("www/src"), { recursive: true })
  .map((file) => String(file).replaceAll("\\", "/"))
  .filter((file) => /\.tsx?$/.test(file));
const parse = (name, text) => ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);

/** The page's own functions by name, so that a call of one is followed into it. */
function functionsIn(sources) {
  const all = new Map();
  const add = (name, body) => all.set(name, [...(all.get(name) ?? []), body]);
  for (const statement of sources.flatMap(({ statements }) => [...statements])) {
    if (ts.isFunctionDeclaration(statement)) add(statement.name.text, statement.body);
    for (const { name, initializer } of statement.declarationList?.declarations ?? []) {
      if (initializer && ts.isArrowFunction(initializer)) add(name.text, initializer.body);
      // Functions that a function made.
      name.elements?.forEach((element) => add(element.name.text, initializer));
    }
  }
  return all;
}

function effectsIn(source, functions) {
  const found = [];
  const followed = new Set();
  function visit(node) {
    if (ts.isFunctionLike(node) || ts.isTypeNode(node) || followed.has(node)) return;
    followed.add(node);
    const isName = node.parent.name === node && !ts.isShorthandPropertyAssignment(node.parent);
    if (ts.isIdentifier(node) && !isName && STATE.test(node.text)) found.push(node.text);
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      const name = node.expression.getText();
      if (PURE.some((pure) => pure.test(name))) {
        // Such a call may run the functions that it is given.
        if (name.endsWith("map")) node.arguments.forEach(({ body }) => body && visit(body));
      } else if (functions.has(name)) functions.get(name).forEach(visit);
      else if (node.getSourceFile() === source && !isInFunction(node)) found.push(`${name}()`);
    }
    ts.forEachChild(node, visit);
  }
  for (const statement of source.statements) {
    if (ts.isVariableStatement(statement) || ts.isExportAssignment(statement)) visit(statement);
    else if (ts.isImportDeclaration(statement)) {
      const { importClause, moduleSpecifier } = statement;
      if (!importClause && !moduleSpecifier.text.endsWith(".css")) found.push(statement.getText());
    } else if (!ts.isDeclarationStatement(statement)) found.push(statement.getText());
  }
  return found;
}

function isInFunction(node) {
  return Boolean(ts.findAncestor(node, ts.isFunctionLike));
}

test("no module of the page does anything as it is imported", () => {
  const sources = files
    .filter((file) => !ENTRY.test(file))
    .map((file) => parse(file, readFileSync(path(`www/src/${file}`), "utf8")));
  assert.ok(sources.length > 100);
  const functions = functionsIn(sources);
  const effects = sources.flatMap((source) =>
    effectsIn(source, functions).map((effect) => `${source.fileName}: ${effect}`),
  );
  assert.deepEqual(effects, []);
});

test("each kind of effect is seen", () => {
  for (const text of [
    "effect(() => {});",
    'import "./armed";',
    "export const open = signal(false);",
    "const stop = run.subscribe(show);",
    'const isWide = matchMedia("(min-width: 1px)").matches;',
    "const asked = new URLSearchParams(location.search);",
    "function kept() { return signal(0); } const count = kept();",
    "const all = [1, 2].map(() => signal(0));",
    "if (isReady) start();",
  ]) {
    const source = parse("sample.ts", text);
    assert.notDeepEqual(effectsIn(source, functionsIn([source])), [], text);
  }
});
