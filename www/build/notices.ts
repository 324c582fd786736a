import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

import type { Plugin } from "vite";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const RULE = "-".repeat(80);

interface Component {
  name: string;
  version: string;
  license: string;
  folder: string;
}

/** Writes `notices.txt`: the licence of every npm package in the page and crate in the module. */
export function notices(): Plugin {
  return {
    name: "notices",
    apply: "build",
    generateBundle() {
      const components = [...packages([...this.getModuleIds()]), ...crates()];
      this.emitFile({ type: "asset", fileName: "notices.txt", source: render(components) });
    },
  };
}

/** What a worker bundles through another package, and so no import of ours names. */
const INDIRECT = [
  "linked-list-typescript",
  "queue-typescript",
  "reliable-random",
  "stack-typescript",
  "typescript-string-operations",
];

/** Workers are bundled apart from the page, so their packages are found by their imports. */
function packages(modules: string[]): Component[] {
  const bundled = modules.map((id) => /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0]);
  const sources = readdirSync(join(ROOT, "www/src"), { recursive: true, encoding: "utf8" })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => readFileSync(join(ROOT, "www/src", file), "utf8"));
  const imports = sources.flatMap((text) => [...text.matchAll(/ from "((@[\w-]+\/)?\w[\w-]*)/g)]);
  const names = [...imports.map(([, name = ""]) => name), ...INDIRECT];
  const imported = names.map((name) => join(ROOT, "node_modules", name));
  const folders = new Set([...bundled, ...imported].filter((folder) => folder !== undefined));
  return [...folders].sort().flatMap((folder) => {
    const manifest = join(folder, "package.json");
    return existsSync(manifest)
      ? [{ license: "see below", ...JSON.parse(readFileSync(manifest, "utf8")), folder }]
      : [];
  });
}

function cargo(command: string): string {
  const args = [...command.split(" "), "--locked", "--no-default-features"];
  return execFileSync("cargo", args, { cwd: ROOT, encoding: "utf8", maxBuffer: 1 << 26 });
}

function crates(): Component[] {
  const target = "wasm32-unknown-unknown";
  const linked = cargo(`tree --target ${target} --edges normal,no-proc-macro --prefix none`);
  const metadata = JSON.parse(cargo(`metadata --format-version 1 --filter-platform ${target}`));
  return (metadata.packages as (Component & { manifest_path: string })[])
    .filter(({ name, version }) => linked.includes(`\n${name} v${version}`))
    .map((crate) => ({ ...crate, folder: dirname(crate.manifest_path) }));
}

/** Of two licences to choose from, MIT's is the shorter. */
function licenceTexts(folder: string): string[] {
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const hasMit = files.some((file) => /mit/i.test(file));
  const chosen = files.filter((file) => !(hasMit && /apache/i.test(file)));
  return chosen.map((file) => readFileSync(join(folder, file), "utf8").trim());
}

function render(components: Component[]): string {
  const own = `Fondant (MIT OR Apache-2.0)\n\n${readFileSync(join(ROOT, "LICENSE-MIT"), "utf8")}
It bundles Rust's standard library (MIT OR Apache-2.0, copyright The Rust Project Contributors)
and the software below.`;
  const others = components.map(({ name, version, license, folder }) =>
    [`${name} ${version} (${license})`, ...licenceTexts(folder)].join("\n\n"),
  );
  return `${[own, ...others].join(`\n\n${RULE}\n`)}\n`;
}
