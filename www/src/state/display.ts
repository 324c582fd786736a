// The window, and how this reader likes the page. It stays in this browser, and is no part of work.

import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import * as v from "valibot";

import { usualMemoryLimit } from "../engine";
import { between } from "./schema";

const KEY = "fondant.preferences";
const TASK_PANEL_KEY = "fondant.task-panel";
/** In rem. */
export const TASK_WIDTHS = { least: 18, usual: 26.5, most: 64 };
/** In MiB. */
export const MEMORY_LIMITS = { least: 16, most: 3584 };

const schema = v.object({
  theme: v.fallback(v.picklist(["system", "light", "dark"]), "system"),
  projector: v.fallback(v.boolean(), false),
  taskWidth: v.fallback(between(TASK_WIDTHS), TASK_WIDTHS.usual),
  memoryLimit: v.fallback(between(MEMORY_LIMITS), usualMemoryLimit),
});

/** Without storage, a preference lasts until the tab closes. */
function attempt<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

function media(query: string): ReadonlySignal<boolean> {
  const list = matchMedia(query);
  const matches = signal(list.matches);
  list.addEventListener("change", () => (matches.value = list.matches));
  return matches;
}

export class Display {
  private readonly asked = new URLSearchParams(location.search);
  private readonly saved =
    attempt((storage) => v.parse(schema, JSON.parse(storage.getItem(KEY) ?? ""))) ??
    v.parse(schema, {});

  readonly embedded: ReadonlySignal<boolean> = signal(this.asked.has("embed"));
  readonly theme = signal(
    v.parse(schema.entries.theme, this.asked.get("theme") ?? this.saved.theme),
  );
  readonly projector = signal(this.asked.has("projector") || this.saved.projector);
  /** Whether the page is just the picture, one sentence and the keys. */
  readonly presenting = signal(this.asked.has("present"));
  readonly taskWidth = signal(this.saved.taskWidth);
  readonly memoryLimit = signal(this.saved.memoryLimit);

  /** For each picture on screen, what saves it. */
  readonly pictures = new Set<(format: "SVG" | "PNG") => Promise<void>>();

  readonly reducedMotion = media("(prefers-reduced-motion: reduce)");
  readonly narrow = media("(max-width: 860px)");
  /** As on a small laptop, where even the usual type leaves little height. */
  readonly low = media("(max-height: 820px) and (min-width: 861px)");
  private readonly short = media("(max-height: 1000px)");
  private readonly wide = media("(min-width: 1360px)");
  private readonly systemIsDark = media("(prefers-color-scheme: dark)");
  /** Whether large type leaves so little room that the views fold away what they can. */
  readonly cramped = computed(() => this.projector.value && this.short.value && !this.narrow.value);
  /** Whether the header has room to spare. */
  readonly roomy = computed(() => this.wide.value && !this.projector.value);
  readonly dark = computed(() =>
    this.theme.value === "system" ? this.systemIsDark.value : this.theme.value === "dark",
  );

  constructor() {
    // Set before anything draws, so that a canvas reads the colours of the theme that it draws for.
    effect(() => {
      const { dataset, classList } = document.documentElement;
      dataset.theme = this.dark.value ? "dark" : "light";
      const isLarge = this.projector.value || (this.presenting.value && !this.narrow.value);
      classList.toggle("projector", isLarge);
    });
    let isChanged = false;
    effect(() => {
      const { theme, projector, taskWidth, memoryLimit } = this;
      const json = JSON.stringify({ theme, projector, taskWidth, memoryLimit });
      if (isChanged) attempt((storage) => storage.setItem(KEY, json));
      isChanged = true;
    });
  }

  /** The reader's own choice. The page also opens and closes the panel by itself. */
  get wantsTaskPanel(): boolean {
    return attempt((storage) => storage.getItem(TASK_PANEL_KEY)) === "open";
  }

  set wantsTaskPanel(isWanted: boolean) {
    attempt((storage) => storage.setItem(TASK_PANEL_KEY, isWanted ? "open" : "closed"));
  }
}
