// Saves the work as it changes, and decides whose it is.

import { effect } from "@preact/signals";

import { dismiss, notify } from "../state/notices";
import { shelve } from "../state/shelf";
import { sameTexts, sources } from "../state/store";
import { keepBookmark } from "./bookmark";
import { saveWorkFile } from "./share";
import { hasSaved, KEY, readSaved, writeSaved } from "./storage";
import { applyWork, captureWork } from "./work";

const DELAY_MILLISECONDS = 400;
const TOPIC = "borrowed";

/** While set, this tab keeps a draft only, and leaves the user's saved work alone. */
let borrowed = false;
let timer: ReturnType<typeof setTimeout> | undefined;
let warned = false;

export function borrow(text: string, backLabel = "Back to my work"): void {
  borrowed = true;
  const actions = [
    { label: backLabel, run: returnToOwnWork },
    { label: "Keep this instead", run: keepAsOwnWork },
  ];
  notify({ tone: "info", lasting: true, topic: TOPIC, text, actions });
}

/** Saves nothing over the stored work, and offers no way to: that work cannot be read. */
export function protectSavedWork(): void {
  borrowed = true;
}

async function returnToOwnWork(): Promise<void> {
  const own = await readSaved("own").catch(() => null);
  if (!own) return notify({ tone: "error", text: "Your saved work could not be read." });
  if (!sameTexts(own.work.sources, sources.peek())) shelve(sources.peek());
  forgetLink();
  applyWork(own.work);
  borrowed = false;
  dismiss(TOPIC);
}

export async function keepAsOwnWork(): Promise<void> {
  const own = await readSaved("own").catch(() => null);
  if (own && !sameTexts(own.work.sources, sources.peek())) shelve(own.work.sources);
  borrowed = false;
  dismiss(TOPIC);
  save();
}

function forgetLink(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

export function save(): void {
  clearTimeout(timer);
  timer = undefined;
  const saved = { work: captureWork(), borrowed, link: location.hash.slice(1) };
  writeSaved(borrowed ? ["draft"] : ["draft", "own"], saved).then(() => {
    if (warned) dismiss("storage");
    warned = false;
  }, warnOfStorage);
}

/** Saves now what would be saved in a moment. */
export function flush(): void {
  if (timer !== undefined) save();
}

function warnOfStorage(error: Error): void {
  if (warned) return;
  warned = true;
  const cause = error.name === "QuotaExceededError" ? "is full" : "is blocked";
  notify({
    tone: "warning",
    topic: "storage",
    text: `This browser's storage ${cause}, so your work will not survive a reload.`,
    actions: [{ label: "Save it as a file", run: saveWorkFile }],
  });
}

/** Another tab wrote the user's work. If it is another task, the two must not take turns. */
async function onOtherTab(event: StorageEvent): Promise<void> {
  if (event.key !== KEY || event.storageArea !== localStorage || borrowed) return;
  if (!hasSaved("own")) return;
  const theirs = await readSaved("own").catch(() => null);
  if (theirs && sameTexts(theirs.work.sources, sources.peek())) return;
  borrow(
    "Another tab has saved a different task. This one is kept only until you close this tab.",
    "Load the other tab's",
  );
  save();
}

let linked = sources.peek();

/** The link in the address bar is about the present task, and goes when that changes. */
export function noteLink(): void {
  linked = sources.peek();
}

export function startSaving(): void {
  noteLink();
  keepBookmark();
  effect(() => {
    captureWork();
    if (sources.value !== linked) {
      forgetLink();
      // Only once, or a link that is pasted later could be dropped before it is read.
      noteLink();
    }
    timer ??= setTimeout(save, DELAY_MILLISECONDS);
  });
  addEventListener("pagehide", flush);
  document.addEventListener("visibilitychange", flush);
  addEventListener("storage", onOtherTab);
}
