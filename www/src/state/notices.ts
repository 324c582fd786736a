// Messages to the user that belong to no one place on the page.

import { computed, signal } from "@preact/signals";

export interface Notice {
  tone: "info" | "warning" | "error";
  text: string;
  actions?: { label: string; run: () => unknown }[];
  /** A notice replaces the one with the same topic. By default that is its text. */
  topic?: string;
  /** It shows only while this is true. */
  holds?: () => boolean;
}

/** Plain information goes away by itself. */
const INFO_MILLISECONDS = 20_000;

export class Notices {
  private readonly all = signal<Notice[]>([]);
  readonly shown = computed(() => this.all.value.filter(({ holds }) => holds?.() ?? true));

  show(notice: Notice): void {
    const own = { topic: notice.text, ...notice };
    this.all.value = [...this.all.peek().filter(({ topic }) => topic !== own.topic), own];
    if (notice.tone === "info") setTimeout(() => this.dismiss(own), INFO_MILLISECONDS);
  }

  /** One notice, or that of a topic. */
  dismiss(which: Notice | string): void {
    this.all.value = this.all.peek().filter((notice) => notice !== which && notice.topic !== which);
  }
}
