// Questions that need no run. They have a worker of their own, so a long run never delays them.

import type { FreeQueries, Source } from "../../../pkg/wasm/types";
import { Connection } from "./connection";

let connection: Connection | undefined;

function tools(): Connection {
  const replaceOnNextCall = (): void => (connection = undefined);
  return (connection ??= new Connection(replaceOnNextCall));
}

export function call<Name extends keyof FreeQueries>(
  name: Name,
  ...args: Parameters<FreeQueries[Name]>
): Promise<ReturnType<FreeQueries[Name]>> {
  return tools().ask((api) => api.call(name, args)) as Promise<ReturnType<FreeQueries[Name]>>;
}

/** Reads a file's bytes as the command does, whatever their encoding. */
export async function decode(file: File): Promise<Source> {
  const limit = await call("file_size_limit");
  // Refused unread, since it may not even fit in memory.
  if (file.size > limit) {
    throw new Error(`past the limit of ${limit.toLocaleString("en")} bytes in a file`);
  }
  return { name: file.name, text: await tools().ask(async (api) => api.decode(file)) };
}
