// The two parts of the module. Each is fetched and compiled once, for all workers.

import core from "../../../pkg/wasm/core.wasm?url";
import rest from "../../../pkg/wasm/rest.wasm?url";

const URLS = { core, rest };
export type Part = keyof typeof URLS;

const compiled: Partial<Record<Part, Promise<WebAssembly.Module>>> = {};

async function compile(url: string): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Streaming needs a content type that not every host sends.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** After a failure, the next call tries again. */
export function compiledPart(part: Part): Promise<WebAssembly.Module> {
  return (compiled[part] ??= compile(URLS[part]).catch((error: unknown) => {
    delete compiled[part];
    throw error;
  }));
}
