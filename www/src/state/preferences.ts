// How this reader likes the page. It stays in this browser, and is no part of a link.

import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import * as v from "valibot";

import { memoryLimit, USUAL_MEMORY_LIMIT } from "../engine";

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
  memoryLimit: v.fallback(between(MEMORY_LIMITS), USUAL_MEMORY_LIMIT),
});

function between({ least, most }: typeof MEMORY_LIMITS): v.GenericSchema<number> {
  return v.pipe(v.number(), v.minValue(least), v.maxValue(most));
}

function read(): v.InferOutput<typeof schema> {
  try {
    return v.parse(schema, JSON.parse(localStorage.getItem(KEY) ?? "{}"));
  } catch {
    return v.parse(schema, {});
  }
}

function wantsTaskPanel(): boolean {
  try {
    return localStorage.getItem(TASK_PANEL_KEY) === "open";
  } catch {
    return false;
  }
}

function media(query: string): ReadonlySignal<boolean> {
  const list = matchMedia(query);
  const matches = signal(list.matches);
  list.addEventListener("change", () => (matches.value = list.matches));
  return matches;
}

const parameters = new URLSearchParams(location.search);
const saved = read();

export const embedded: ReadonlySignal<boolean> = signal(parameters.has("embed"));
export const theme = signal(
  parameters.has("theme") ? v.parse(schema.entries.theme, parameters.get("theme")) : saved.theme,
);
export const projector = signal(parameters.has("projector") || saved.projector);
export const reducedMotion = media("(prefers-reduced-motion: reduce)");
export const narrow = media("(max-width: 860px)");
/** Whether the page is just the picture, one sentence and the keys. */
export const presenting = signal(parameters.has("present"));
const short = media("(max-height: 1000px)");
/** Whether large type leaves so little room that the views fold away what they can. */
export const cramped = computed(() => projector.value && short.value && !narrow.value);
/** As on a small laptop, where even the usual type leaves little height. */
export const low = media("(max-height: 820px) and (min-width: 861px)");
const wide = media("(min-width: 1360px)");
/** Whether the header has room to spare. */
export const roomy = computed(() => wide.value && !projector.value);
export const taskPanelOpen = signal(!narrow.peek() && wantsTaskPanel());
export const taskWidth = signal(saved.taskWidth);
memoryLimit.value = saved.memoryLimit;

/** The reader's own choice, which lasts. The page also opens and closes the panel by itself. */
export function toggleTaskPanel(): void {
  taskPanelOpen.value = !taskPanelOpen.peek();
  try {
    localStorage.setItem(TASK_PANEL_KEY, taskPanelOpen.peek() ? "open" : "closed");
  } catch {
    // Saving the work fails in the same way, and says so.
  }
}

const systemIsDark = media("(prefers-color-scheme: dark)");
export const dark = computed(() =>
  theme.value === "system" ? systemIsDark.value : theme.value === "dark",
);

// Set before anything draws, so that a canvas reads the colours of the theme that it draws for.
effect(() => {
  document.documentElement.dataset.theme = dark.value ? "dark" : "light";
  document.documentElement.classList.toggle(
    "projector",
    projector.value || (presenting.value && !narrow.value),
  );
});

let untouched = true;
effect(() => {
  const json = JSON.stringify({
    theme: theme.value,
    projector: projector.value,
    taskWidth: taskWidth.value,
    memoryLimit: memoryLimit.value,
  });
  try {
    if (!untouched) localStorage.setItem(KEY, json);
  } catch {
    // Saving the work fails in the same way, and says so.
  }
  untouched = false;
});
