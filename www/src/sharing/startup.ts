// Ties the page's state to its window: to the address bar, to closing, and to the offline copy.

import { effect, untracked } from "@preact/signals";
import * as v from "valibot";

import type { Store } from "../state/library";
import type { Page } from "../state/page";
import { BLANK } from "../state/work";
import { type Address, openAddress, openFirstExample, openLink, recover } from "./address";
import { takeEarlierWork } from "./earlier";
import { isLink } from "./link";
import { saveWorkFile } from "./share";

const addressSchema = v.object({ id: v.string(), link: v.string() });

function knownAddress(): Address | null {
  return v.is(addressSchema, history.state) ? history.state : null;
}

/** A link that cannot be read shows no task, since that would pass for the link's. */
export async function startEmbedded(page: Page): Promise<void> {
  async function open(): Promise<void> {
    const fragment = location.hash.slice(1);
    if (!isLink(fragment)) openFirstExample(page);
    else if (!(await openLink(page, fragment))) {
      page.open({ ...BLANK, solved: false }, "link");
    }
  }
  addEventListener("hashchange", open);
  await open();
}

export async function start(page: Page, store: Store): Promise<void> {
  const known = await recover(page, knownAddress());
  await followAddress(page, (await takeEarlierWork(page, store)) ?? known);
  keepSaving(page);
  if (import.meta.env.PROD) keepForOffline();
}

async function followAddress(page: Page, first: Address | null): Promise<void> {
  let visits = 0;
  let stop = (): void => {};
  async function visit(known: Address | null): Promise<void> {
    stop();
    const [own, fragment] = [++visits, location.hash.slice(1)];
    const isOpened = await openAddress(page, fragment, known);
    if (own !== visits) return;
    // A link that cannot be read stays in the address bar, for a reload to try again.
    if (isOpened) page.link.value = { fragment, sources: page.work.sources.peek() };
    let shown = [page.held.peek(), page.work.sources.peek()];
    stop = effect(() => {
      const [held, sources, link] = [page.held.value, page.work.sources.value, page.link.value];
      const isLinked = link?.sources === sources;
      const address = { id: held?.entry.value.id, link: isLinked ? link.fragment : "" };
      const isSame = held === shown[0] && sources === shown[1];
      const bare = isSame && !address.link ? undefined : location.pathname + location.search;
      shown = [held, sources];
      if (isSame && JSON.stringify(address) === JSON.stringify(history.state)) return;
      history.replaceState(address, "", address.link ? `${bare}#${address.link}` : bare);
    });
  }
  addEventListener("popstate", () => visit(knownAddress()));
  await visit(first);
}

function keepSaving(page: Page): void {
  const { library, notices } = page;
  const leave = (): boolean => (page.save(), library.leave());
  addEventListener("beforeunload", (event) => leave() || event.preventDefault());
  addEventListener("pagehide", leave);
  document.addEventListener("visibilitychange", () => page.save());

  function saveAsFiles(): void {
    page.save();
    for (const { work } of library.unsaved) saveWorkFile(work);
  }
  library.failure.subscribe((failure) => {
    if (!failure) return notices.dismiss("storage");
    const cause = failure.name === "QuotaExceededError" ? "is full" : "is blocked";
    const text = `This browser's storage ${cause}, so your work is not saved.`;
    const actions = [{ label: "Save it as a file", run: saveAsFiles }];
    notices.show({ tone: "warning", topic: "storage", text, actions });
  });

  // Or a browser may clear the library when space is short, and Safari after a week with no visit.
  let hasAsked = false;
  effect(() => {
    if (hasAsked || !page.held.value?.entry.value.isKept) return;
    hasAsked = true;
    untracked(() => navigator.storage?.persist?.().catch(() => {}));
  });
}

/** See `www/service-worker`. Without it the page still works, while there is a network. */
async function keepForOffline(): Promise<void> {
  try {
    await navigator.serviceWorker.register("./service-worker.js");
  } catch {
    // An insecure address or a sandboxed frame has no service workers.
  }
}
