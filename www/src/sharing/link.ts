// A piece of work as the fragment of a URL: `v1.` and then its JSON, in zlib, in base64url.

import { zlibSync } from "fflate";

import { NEWER, parseWork, type StoredWork, Unreadable } from "../state/format";

const VERSION = 1;
/** The longest fragment that is made. Mail and chat programs break longer ones. */
export const MAX_MADE_CHARACTERS = 32_000;
export const MAX_READ_CHARACTERS = 1_000_000;
export const MAX_INFLATED_BYTES = 4 << 20;
/** Deflate expands at most about 1,000 times, so the limit is never passed by more than 1 MiB. */
const CHUNK_BYTES = 1024;

/** Whether a fragment is meant as a link to work, whole or not. */
export function isLink(fragment: string): boolean {
  return /^v\d/.test(fragment);
}

/** Null if the work is too large for a link, even without the names of its bookmark's sets. */
export function encodeLink(work: StoredWork): string | null {
  const bare = work.bookmark && { ...work.bookmark, selected: null, sets: {} };
  return pack(work) ?? (bare ? pack({ ...work, bookmark: bare }) : null);
}

function pack(work: StoredWork): string | null {
  if (work.sources.some(({ text }) => text.length > MAX_INFLATED_BYTES)) return null;
  const json = new TextEncoder().encode(JSON.stringify(work));
  if (json.length > MAX_INFLATED_BYTES) return null;
  const packed = zlibSync(json, { level: json.length < 200_000 ? 9 : 4 });
  if (packed.length > MAX_MADE_CHARACTERS) return null;
  const base64 = btoa(String.fromCharCode(...packed));
  const fragment = `v${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  return fragment.length > MAX_MADE_CHARACTERS ? null : fragment;
}

/** Throws nothing but `Unreadable`. */
export async function decodeLink(fragment: string): Promise<StoredWork> {
  if (fragment.length > MAX_READ_CHARACTERS) {
    const limit = MAX_READ_CHARACTERS.toLocaleString("en");
    throw new Unreadable(`is longer than the limit of ${limit} characters`);
  }
  const version = Number(/^v(\d+)\./.exec(fragment)?.[1]);
  if (version > VERSION) throw new Unreadable(NEWER);
  try {
    // A sentence's full stop or bracket often gets copied along with a link.
    const body = /^v1\.([\w-]+)[.,;:!?)\]]*$/.exec(fragment)?.[1] ?? "";
    const binary = atob(body.replaceAll("-", "+").replaceAll("_", "/"));
    return parseWork(await inflate(Uint8Array.from(binary, (byte) => byte.charCodeAt(0))));
  } catch (error) {
    throw error instanceof Unreadable ? error : new Unreadable("is damaged or cut short");
  }
}

/** The platform's inflater checks zlib's checksum, so one changed character is noticed. */
async function inflate(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  let [fed, bytes] = [0, 0];
  const chunks = new ReadableStream<BufferSource>({
    pull: (source) =>
      fed < packed.length
        ? source.enqueue(packed.subarray(fed, (fed += CHUNK_BYTES)))
        : source.close(),
  });
  const reader = chunks.pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    bytes += read.value.length;
    if (bytes > MAX_INFLATED_BYTES) {
      await reader.cancel();
      throw new Unreadable(`unpacks to more than the limit of ${MAX_INFLATED_BYTES >> 20} MiB`);
    }
    text += decoder.decode(read.value, { stream: true });
  }
  return text + decoder.decode();
}
