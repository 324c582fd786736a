// What the page opens on: a link, else this tab's draft, else the user's work, else the example.

import { batch } from "@preact/signals";

import { defaultOptions } from "../engine";
import { examples } from "../examples";
import { dismiss, notify } from "../state/notices";
import { identity } from "../state/options";
import { embedded } from "../state/preferences";
import type { Work } from "../state/schema";
import { loadShelf, shelve } from "../state/shelf";
import { sameTexts, sources, view } from "../state/store";
import { openTask } from "../state/task";
import { download } from "../ui/download";
import { borrow, flush, keepAsOwnWork, noteLink, protectSavedWork, startSaving } from "./autosave";
import { decodeLink, isLink } from "./link";
import { migrate } from "./migrate";
import { warnIfUnmarked } from "./return";
import { rawSaved, readSaved, type Saved } from "./storage";
import { applyWork } from "./work";

const FROM_LINK = "This task came from a link. Your own saved work is untouched.";

export async function openFirstWork(): Promise<void> {
  const fragment = location.hash.slice(1);
  addEventListener("hashchange", onNewFragment);
  if (embedded.peek()) {
    const work = await readLink(fragment);
    return work ? applyWork(work) : openExample();
  }

  const own = await readOwnWork();
  const draft = await readSaved("draft").catch(() => null);
  const linked = draft?.link === fragment ? null : await readLink(fragment);
  const work = linked ?? draft?.work ?? own?.work;
  if (work) applyWork(work);
  else openExample();

  if (own && linked) borrow(FROM_LINK);
  else if (own && draft?.borrowed) borrow("Your saved work is another task, and is untouched.");
  else if (own && draft) keepIfDifferent(own, draft);
  startSaving();
  await loadShelf();
}

function openExample(): void {
  const [first] = examples;
  view.value = "world";
  if (first) openTask(first.sources, first.options);
}

/** This tab's draft is about to be saved over work that another tab has written since. */
function keepIfDifferent(own: Saved, draft: Saved): void {
  if (!sameTexts(own.work.sources, draft.work.sources)) shelve(own.work.sources);
}

async function readLink(fragment: string): Promise<Work | null> {
  if (!isLink(fragment)) return null;
  try {
    const work = await migrate(await decodeLink(fragment));
    dismiss("link");
    warnIfUnmarked(work, "link", "This link");
    return work;
  } catch (error) {
    const text = `This link ${(error as Error).message}. Nothing of yours was changed.`;
    notify({ tone: "error", topic: "link", text });
    return null;
  }
}

/** Every visit saves the example, with the picture that it opens on, and that is nobody's work. */
function isUntouchedExample({ sources, options, state }: Work): boolean {
  return (
    sameTexts(sources, examples[0]?.sources ?? []) &&
    identity({ ...options, solution: options.solution === "best" ? null : options.solution }) ===
      identity({ ...defaultOptions, ...examples[0]?.options }) &&
    !options.drop_noop_outcomes &&
    Object.entries({ ...state.run, ...state.page }).every(
      ([name, value]) => name === "watch.picture" && value === "world",
    )
  );
}

async function readOwnWork(): Promise<Saved | null> {
  try {
    const own = await readSaved("own");
    return own && !isUntouchedExample(own.work) ? own : null;
  } catch (error) {
    protectSavedWork();
    notify({
      tone: "warning",
      text: `Your saved work ${(error as Error).message}. It is left as it is.`,
      actions: [
        { label: "Download it", run: () => download("saved-work.json", rawSaved("own")) },
        { label: "Replace it", run: keepAsOwnWork },
      ],
    });
    return null;
  }
}

/** A link was pasted into the address bar of the open page. */
async function onNewFragment(): Promise<void> {
  const work = await readLink(location.hash.slice(1));
  if (!work) return;
  if (!embedded.peek()) {
    flush();
    shelve(sources.peek());
    if (await readOwnWork()) borrow(FROM_LINK);
  }
  batch(() => {
    applyWork(work);
    noteLink();
  });
}
