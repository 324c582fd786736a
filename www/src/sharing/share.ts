// The ways in which work leaves the page: a link, code to embed it, and a file.

import { toStored } from "../state/format";
import { NOTHING_PRIVATE, type Work } from "../state/work";
import { download, fileStem } from "../ui/download";
import { encodeLink } from "./link";

/** Null if the work is too large for a link. */
export function fragmentOf(work: Work): string | null {
  return encodeLink(toStored({ ...work, ...NOTHING_PRIVATE }));
}

export function pageAddress(fragment: string, query = ""): string {
  return `${location.origin}${location.pathname}${query}#${fragment}`;
}

export function embedCode(fragment: string): string {
  const address = pageAddress(fragment, "?embed");
  return `<iframe src="${address}" title="Fondant" width="960" height="720"></iframe>`;
}

export function saveWorkFile(work: Work): void {
  saveStored(fileStem(work.sources), toStored(work));
}

export function saveStored(stem: string, stored: unknown): void {
  download(`${stem}.fondant.json`, JSON.stringify(stored), "application/json");
}

/** Returns whether the browser allowed it. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
