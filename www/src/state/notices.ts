// Messages to the user that belong to no one place on the page.

import { signal } from "@preact/signals";

export interface Notice {
  tone: "info" | "warning" | "error";
  text: string;
  actions?: { label: string; run: () => unknown }[];
  /** A notice replaces the one with the same topic. By default that is its text. */
  topic?: string;
  /** Plain information goes away by itself, unless this is set. */
  lasting?: boolean;
}

const INFO_MILLISECONDS = 8000;

export const notices = signal<Notice[]>([]);

export function notify(notice: Notice): void {
  const shown = { topic: notice.text, ...notice };
  dismiss(shown.topic);
  notices.value = [...notices.peek(), shown];
  if (notice.tone === "info" && !notice.lasting) {
    const remove = (): unknown => (notices.value = notices.peek().filter((n) => n !== shown));
    setTimeout(remove, INFO_MILLISECONDS);
  }
}

export function dismiss(topic: string | undefined): void {
  notices.value = notices.peek().filter((notice) => notice.topic !== topic);
}
