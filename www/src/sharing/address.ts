// Which work an address stands for. Each entry of the tab's history names its work in the library,
// so a reload and Back show what was there, with the changes made since.

import { batch } from "@preact/signals";

import { examples } from "../examples";
import type { Page } from "../state/page";
import { BLANK, lacksBookmark, type Work } from "../state/work";
import { decodeLink, isLink } from "./link";

export interface Address {
  id: string;
  /** The fragment that the work came from or was shared as. */
  link: string;
}

export function warnOfEarlierRun(page: Page, work: Work, subject: string): void {
  const run = page.run.peek();
  if (!lacksBookmark(work)) return;
  const text = `${subject} comes from an earlier release, whose run may have differed.`;
  page.notices.show({ tone: "info", text, holds: () => page.run.value === run });
}

/** Says why, if it cannot be read. */
export async function reopen(page: Page, id: string): Promise<boolean> {
  return page.reopen(id).catch((error: Error) => {
    const text = `That work ${error.message}. It is left as it is, under My work.`;
    if (!(error instanceof DOMException)) page.notices.show({ tone: "error", text });
    return false;
  });
}

/** Stores what closed tabs left. If another tab had changed this one's work, that has a new id. */
export async function recover(page: Page, known: Address | null): Promise<Address | null> {
  const recovered = await page.library.recover();
  return known && { ...known, id: recovered.get(known.id)?.entry.peek().id ?? known.id };
}

/**
 * Opens the work that this address had, or else its link, or else the work that was last on screen,
 * but for a link that was only looked at. Returns whether what it opened is the fragment's.
 */
export async function openAddress(
  page: Page,
  fragment: string,
  known: Address | null,
): Promise<boolean> {
  if (known?.link === fragment && (await reopen(page, known.id))) return true;
  if (isLink(fragment) && (await openLink(page, fragment))) return true;
  if (known ? await reopen(page, known.id) : page.held.peek()) return false;
  const entries = await page.library.list();
  const latest = entries.find(({ origin, isKept }) => isKept || origin !== "link");
  if (!latest || !(await reopen(page, latest.id))) openFirstExample(page);
  return false;
}

export async function openLink(page: Page, fragment: string): Promise<boolean> {
  try {
    const work = await page.restore(await decodeLink(fragment));
    batch(() => {
      page.notices.dismiss("link");
      page.open(work, "link");
      warnOfEarlierRun(page, work, "This link");
    });
    return true;
  } catch (error) {
    const text = `This link ${(error as Error).message}. Nothing of yours was changed.`;
    page.notices.show({ tone: "error", topic: "link", text });
    return false;
  }
}

export function openFirstExample(page: Page): void {
  page.openTask(examples[0]?.sources ?? BLANK.sources, "example", false, { view: "world" });
}
