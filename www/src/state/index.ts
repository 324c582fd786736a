// How the views reach the state of their tab. `main.tsx` makes it, before anything is drawn.

import type { Word } from "../ui/glossary";
import type { Display } from "./display";
import type { LiveWork } from "./live";
import type { Page } from "./page";

export let display: Display;
export let page: Page;
/** The work on screen: `page.work`. */
export let work: LiveWork;

export function install(state: { page: Page; display: Display }): void {
  ({ page, display } = state);
  work = page.work;
}

export function isTaught(word: Word): boolean {
  return !page.untaught.value.includes(word);
}
