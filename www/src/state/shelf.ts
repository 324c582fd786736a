// The user's own tasks that something else replaced. They are offered again under Examples.

import { signal } from "@preact/signals";
import { get, update } from "idb-keyval";
import * as v from "valibot";

import type { Source } from "../engine";
import { examples } from "../examples";
import { drafts } from "../examples/drafts";
import { embedded } from "./preferences";
import { sourcesSchema } from "./schema";
import { sameTexts } from "./store";

const KEY = "fondant.shelf.1";
const CAPACITY = 8;
/** A larger task came from a file, which the user still has. */
const MAX_CHARACTERS = 2_000_000;

const shelfSchema = v.array(v.object({ time: v.number(), sources: sourcesSchema }));
export type Shelved = v.InferOutput<typeof shelfSchema>[number];

export const shelf = signal<Shelved[]>([]);

/** The examples that were made during this visit, at a size of the user's choice. */
const made = new WeakSet<Source[]>();

export function countAsExample(task: Source[]): void {
  made.add(task);
}

export function isExample(task: Source[]): boolean {
  return made.has(task) || [...drafts, ...examples].some(({ sources }) => sameTexts(sources, task));
}

export function characters(task: Source[]): number {
  return task.reduce((sum, { text }) => sum + text.length, 0);
}

function checked(stored: unknown): Shelved[] {
  return v.parse(v.fallback(shelfSchema, []), stored);
}

/** Returns whether the task was worth keeping. Without storage, it is kept until the tab closes. */
export function shelve(task: Source[]): boolean {
  const blank = task.every(({ text }) => text.trim() === "");
  if (blank || embedded.peek() || isExample(task) || characters(task) > MAX_CHARACTERS) {
    return false;
  }
  const add = (items: Shelved[]): Shelved[] => {
    const others = items.filter((item) => !sameTexts(item.sources, task));
    return [{ time: Date.now(), sources: task }, ...others].slice(0, CAPACITY);
  };
  shelf.value = add(shelf.peek());
  (async () => update(KEY, (stored) => add(checked(stored))))().catch(() => {});
  return true;
}

export async function loadShelf(): Promise<void> {
  try {
    const stored = checked(await get(KEY));
    if (stored.length > 0) shelf.value = stored;
  } catch {
    // Saving the work fails in the same way, and says so.
  }
}
