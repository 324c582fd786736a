import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";

import type { Plugin } from "vite";

/** Writes the service worker, with the list of this release's files at its top. */
export function offline(): Plugin {
  return {
    name: "offline",
    apply: "build",
    writeBundle({ dir = "" }) {
      const files = readdirSync(dir, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => relative(dir, join(entry.parentPath, entry.name)).replaceAll(sep, "/"))
        .sort();
      const hash = createHash("sha256");
      for (const file of files) hash.update(readFileSync(join(dir, file)));
      const release = JSON.stringify({ version: hash.digest("hex").slice(0, 16), files });
      const code = readFileSync(new URL("../service-worker/index.js", import.meta.url), "utf8");
      writeFileSync(join(dir, "service-worker.js"), `const RELEASE = ${release};\n\n${code}`);
    },
  };
}
