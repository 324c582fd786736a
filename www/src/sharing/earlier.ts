// Takes into the library what releases before it saved: the user's work, a tab's draft, and the shelf.
// The originals stay, since another copy of the page on this host may still use them.

import { get } from "idb-keyval";
import * as v from "valibot";

import { examples } from "../examples";
import { checkWork, Unreadable } from "../state/format";
import type { Held, Store } from "../state/library";
import type { Page } from "../state/page";
import { sourcesSchema } from "../state/schema";
import { digestOf } from "../state/sources";
import { BLANK, haveSameContent, type Work } from "../state/work";
import { download } from "../ui/download";
import type { Address } from "./address";

const KEY = "fondant.work";

const shelfSchema = v.array(v.object({ time: v.number(), sources: sourcesSchema }));
const recordSchema = v.object({
  work: v.looseObject({}),
  /** The key of texts that were too large for the record. */
  texts: v.optional(v.string()),
  /** The fragment in the address bar at the time. */
  link: v.optional(v.string(), ""),
});

async function attempt<T>(act: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await act();
  } catch {
    return undefined;
  }
}

/** Returns where this tab was, if an earlier release had it until now. */
export async function takeEarlierWork(page: Page, store: Store): Promise<Address | null> {
  async function take(id: string, time: number, read: () => Promise<Work>): Promise<Held | null> {
    const mark = `taken ${id}`;
    if ((await attempt(() => store.read([mark])))?.[0]) return null;
    const work = await read();
    const asOpened = { ...work, options: { ...work.options, solution: null, optimize: null } };
    const isMade = !examples.some(({ sources }) =>
      haveSameContent({ ...BLANK, sources }, asOpened),
    );
    const times = { created: time, changed: time, seen: time };
    const held = page.library.add(work, "own", isMade, { id, writer: "earlier", ...times });
    await page.library.written();
    if (held.base !== null) await attempt(() => store.change(mark, () => [[mark, true]]));
    return held;
  }

  const shelf = await attempt(async () => v.parse(shelfSchema, await get("fondant.shelf.1")));
  for (const { time, sources } of shelf ?? []) {
    await take(`shelf-${time}`, time, async () => ({ ...BLANK, sources }));
  }

  let address: Address | null = null;
  for (const storage of ["localStorage", "sessionStorage"] as const) {
    const json = await attempt(() => window[storage].getItem(KEY));
    if (!json) continue;
    try {
      const { work, texts, link } = v.parse(recordSchema, JSON.parse(json));
      const held = await take(`saved-${digestOf([json])}`, Date.now(), async () =>
        page.restore(checkWork(texts ? { ...work, sources: await get(texts) } : work)),
      );
      if (held && storage === "sessionStorage") address = { id: held.entry.peek().id, link };
    } catch (error) {
      const fault = error instanceof Unreadable ? error.message : "is damaged";
      const actions = [
        { label: "Download it", run: () => download("saved-work.json", json) },
        { label: "Delete it", run: () => window[storage].removeItem(KEY) },
      ];
      const text = `Your saved work ${fault}. It is left as it is.`;
      page.notices.show({ tone: "warning", text, actions });
    }
  }
  return address;
}
