#!/usr/bin/env node
// Serves the page and prints its address.

import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

import { serve } from "./serve.js";

// Saved work belongs to an address, so the port is the same from one day to the next.
const USUAL_PORT = 4747;
const SITE = fileURLToPath(new URL("../../www/dist", import.meta.url));
const USAGE = `Serves the Fondant page on this machine.

Usage: fondant-planner [--port PORT]

  --port PORT  the port to listen on; 0 takes any free one
               (default: $PORT, or ${USUAL_PORT}, or a free one if that is taken)`;

function listen(port: string | undefined): Promise<Server> {
  if (port === undefined) return serve(SITE, USUAL_PORT).catch(() => serve(SITE, 0));
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    throw new Error(`the port must be a number from 0 to 65535, not "${port}"`);
  }
  return serve(SITE, Number(port));
}

try {
  const { values } = parseArgs({
    options: { port: { type: "string" }, help: { type: "boolean", short: "h" } },
  });
  if (values.help) {
    console.log(USAGE);
  } else {
    const server = await listen(values.port ?? (process.env.PORT || undefined));
    console.log(`Fondant is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  }
} catch (error) {
  console.error(`fondant-planner: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
