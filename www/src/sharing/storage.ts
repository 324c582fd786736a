// Where work is kept. The user's own is in localStorage. Each tab also has a draft in
// sessionStorage, so that a reload brings back what that tab showed, even if it came from a link.
// Texts too large for either are in IndexedDB, and the record names them.

import { del, get, keys, set } from "idb-keyval";
import * as v from "valibot";

import type { Source } from "../engine";
import { checkWork, Unreadable, type Work } from "../state/schema";
import { characters } from "../state/shelf";
import { migrate } from "./migrate";

export const KEY = "fondant.work";
const TEXTS_PREFIX = "fondant.texts.";
const MAX_INLINE_CHARACTERS = 500_000;
/** Other tabs may still name older texts, so a few are kept. */
const KEPT_TEXTS = 3;

export type Place = "own" | "draft";

export interface Saved {
  work: Work;
  /** Whether the work came from a link, or another tab has the say: it is then not the user's own. */
  borrowed: boolean;
  /** The fragment in the address bar at the time. */
  link: string;
}

const recordSchema = v.object({
  work: v.looseObject({}),
  texts: v.optional(v.string()),
  borrowed: v.optional(v.boolean(), false),
  link: v.optional(v.string(), ""),
});

/** The key under which each large task is stored, so that it is written once. */
const storedTexts = new WeakMap<Source[], Promise<string>>();

function storage(place: Place): Storage {
  return place === "own" ? localStorage : sessionStorage;
}

export function hasSaved(place: Place): boolean {
  try {
    return storage(place).getItem(KEY) !== null;
  } catch {
    return false;
  }
}

/** Throws `Unreadable` for a record that is damaged or newer. */
export async function readSaved(place: Place): Promise<Saved | null> {
  if (!hasSaved(place)) return null;
  try {
    const { work, texts, ...rest } = v.parse(
      recordSchema,
      JSON.parse(storage(place).getItem(KEY) ?? ""),
    );
    const checked = checkWork(texts ? { ...work, sources: await get(texts) } : work);
    if (texts) storedTexts.set(checked.sources, Promise.resolve(texts));
    return { work: await migrate(checked), ...rest };
  } catch (error) {
    throw error instanceof Unreadable ? error : new Unreadable("is damaged");
  }
}

/** The record as it is stored, for a user to take away when it cannot be read. */
export function rawSaved(place: Place): string {
  return storage(place).getItem(KEY) ?? "";
}

let writes = 0;

/** Small work is written before this returns, which matters as the page closes. */
export async function writeSaved(places: Place[], saved: Saved): Promise<void> {
  const write = ++writes;
  const { sources } = saved.work;
  let record: object = saved;
  if (characters(sources) > MAX_INLINE_CHARACTERS) {
    if (!storedTexts.has(sources)) storedTexts.set(sources, storeTexts(sources));
    const texts = await storedTexts.get(sources);
    if (write !== writes) return;
    record = { ...saved, work: { ...saved.work, sources: [] }, texts };
  }
  const json = JSON.stringify(record);
  for (const place of places) storage(place).setItem(KEY, json);
}

async function storeTexts(sources: Source[]): Promise<string> {
  const key = `${TEXTS_PREFIX}${Date.now()}`;
  await set(key, sources);
  const all = (await keys()).map(String).filter((name) => name.startsWith(TEXTS_PREFIX));
  const unused = all.filter((name) => !rawSaved("own").includes(name));
  await Promise.all(unused.slice(0, -KEPT_TEXTS).map((name) => del(name)));
  return key;
}
