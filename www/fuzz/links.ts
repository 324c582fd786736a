// Fuzzes the readers of links and of saved work: `npm run fuzz -- [SECONDS] [SEED]`.
//
// Whatever comes in, the reader either throws `Unreadable` or returns work that survives being
// written and read again, and it does so quickly and in bounded memory.

import { deepStrictEqual } from "node:assert";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { deflateSync } from "node:zlib";

import { decodeLink, encodeLink } from "../src/sharing/link";
import { parseWork, Unreadable } from "../src/state/format";

const MAX_CPU_SECONDS = 2;
const MAX_BYTES = 512 << 20;

const seconds = Number(process.argv[2] ?? 60);
let seed = Number(process.argv[3] ?? 1) >>> 0 || 1;
const sample = readFileSync("tests/samples/work-1.fondant.json", "utf8");

/** Xorshift. */
function below(bound: number): number {
  seed ^= seed << 13;
  seed ^= seed >>> 17;
  seed ^= seed << 5;
  return (seed >>> 0) % bound;
}

function oneOf<T>(choices: readonly T[]): T {
  return choices[below(choices.length)] as T;
}

const ODD_VALUES: (() => string)[] = [
  () => oneOf(["null", "true", "[]", "{}", '""', '"\\ud800"', '"\\u0000"', '"pick"', '"lab"']),
  () => oneOf(["-1", "0", "0.5", "2", "1e308", "1e999", "4294967295", "4294967296"]),
  () => oneOf(['{"__proto__":{"polluted":1}}', '{"constructor":1}', '{"toJSON":1}']),
  () => '[{"kind":"key","iteration":1,"key":"size"},{"kind":"pick","iteration":2,"set":3}]',
  () => nest(2 ** below(18)),
  () => `[${"0,".repeat(2 ** below(18))}0]`,
  () => `"${"x".repeat(2 ** below(24))}"`,
];

function nest(depth: number): string {
  return "[".repeat(depth) + "]".repeat(depth);
}

/** Still JSON, with one value replaced or left out. */
function mutateValue(json: string): string {
  let places = 0;
  JSON.parse(json, (_, value) => (places++, value));
  let countdown = below(places);
  const mark = below(8) === 0 ? undefined : "@@";
  const marked = JSON.stringify(JSON.parse(json, (_, value) => (countdown-- === 0 ? mark : value)));
  return (marked ?? "").replace('"@@"', oneOf(ODD_VALUES));
}

function mutateBytes(bytes: Buffer): Buffer {
  const at = below(bytes.length + 1);
  const noise = Buffer.from(Array.from({ length: below(4) }, () => below(256)));
  const rest = oneOf([at, at + noise.length, below(bytes.length + 1), bytes.length]);
  return Buffer.concat([bytes.subarray(0, at), noise, bytes.subarray(rest)]);
}

/** Damages one layer: the values, the JSON text, the zlib stream, or the fragment. */
function generate(): { json: string; fragment: string } {
  const layer = below(6);
  let text: Buffer = Buffer.from(layer < 3 ? mutateValue(sample) : sample);
  if (layer === 3) text = mutateBytes(text);
  let packed: Buffer = deflateSync(text, { level: below(10) });
  if (layer === 4) packed = mutateBytes(packed);
  const fragment = Buffer.from(`v1.${packed.toString("base64url")}`);
  return { json: String(text), fragment: String(layer === 5 ? mutateBytes(fragment) : fragment) };
}

async function accepts(read: () => ReturnType<typeof decodeLink>): Promise<boolean> {
  const work = await read().catch((error) => {
    if (error instanceof Unreadable) return null;
    throw error;
  });
  const again = work && encodeLink(work);
  if (again) deepStrictEqual(JSON.stringify(await decodeLink(again)), JSON.stringify(work));
  return work !== null;
}

let [inputs, accepted] = [0, 0];
for (const end = Date.now() + seconds * 1000; Date.now() < end; inputs++) {
  const { json, fragment } = generate();
  const before = process.cpuUsage();
  try {
    await accepts(async () => parseWork(json));
    if (await accepts(() => decodeLink(fragment))) accepted++;
    if ("polluted" in {}) throw new Error("a prototype was changed");
    if (process.cpuUsage(before).user > MAX_CPU_SECONDS * 1e6) throw new Error("too slow");
    if (process.memoryUsage().heapUsed > MAX_BYTES) throw new Error("too much memory");
  } catch (error) {
    mkdirSync("target", { recursive: true });
    writeFileSync("target/link-finding.json", JSON.stringify({ json, fragment }));
    throw new Error("a finding is in target/link-finding.json", { cause: error });
  }
}
console.log(`${inputs} inputs, of which ${accepted} opened as links; no finding`);
