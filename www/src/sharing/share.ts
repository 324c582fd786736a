// The ways in which work leaves the page: a link, code to embed it, and a file.

import { download, fileStem } from "../ui/download";
import { captureMoment } from "./work";

export function pageAddress(fragment: string, query = ""): string {
  return `${location.origin}${location.pathname}${query}#${fragment}`;
}

export function embedCode(fragment: string): string {
  const address = pageAddress(fragment, "?embed");
  return `<iframe src="${address}" title="Fondant" width="960" height="720"></iframe>`;
}

export async function saveWorkFile(captured = captureMoment()): Promise<void> {
  const work = await captured;
  download(`${fileStem(work.sources)}.fondant.json`, JSON.stringify(work), "application/json");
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
