// Random use of the page's state in several tabs, over storage that is slow and sometimes fails.
// No planner runs here: its workers never answer.

import assert from "node:assert/strict";
import { mock, test } from "node:test";

import { signal } from "@preact/signals";

import { joined, pddl, sas } from "../tasks.js";
import { load } from "./source.js";

const SEQUENCES = process.env.FONDANT_LONG ? 10_000 : 2000;
const STEPS = 14;

const parts = await load("../../tests/node/page-parts.js");
const { BLANK, defaultOptions, examples, lessons, Page } = parts;

globalThis.Worker = class {
  addEventListener() {}
  terminate() {}
};
globalThis.fetch = () => new Promise(() => {});

function random(seed) {
  let state = Math.imul(seed, 2654435761) || 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

/** A browser's storage. A tab that has closed gets no answer, and what it had begun is not done. */
function storeFor(disk, tab, below) {
  async function turn() {
    for (let wait = below(4); wait > 0; wait--) await null;
    if (tab.isClosed) await new Promise(() => {});
  }
  const get = (key) => (disk.values.has(key) ? JSON.parse(disk.values.get(key)) : undefined);
  return {
    read: (keys) => turn().then(() => keys.map(get)),
    list: (prefix) =>
      turn().then(() => [...disk.values.keys()].filter((key) => key.startsWith(prefix)).map(get)),
    async change(key, decide) {
      await turn();
      const changes = decide(get(key));
      if (disk.isFull && changes.length > 0) throw new DOMException("", "QuotaExceededError");
      for (const [name, value] of changes) {
        if (value === undefined) disk.values.delete(name);
        else disk.values.set(name, JSON.stringify(value));
      }
    },
    leave(writer, words) {
      if (words === null) disk.words.delete(writer);
      else if (disk.takesNoWords) throw new DOMException("", "QuotaExceededError");
      else disk.words.set(writer, words);
    },
    collect: () => [...disk.words],
  };
}

const PAPER = { ...defaultOptions, strategy: "paper", solution: "strong", key: "size" };
const LINKS = examples
  .slice(0, 3)
  .map(({ sources }) => parts.fragmentOf({ ...BLANK, sources, options: PAPER }));

async function play(seed, seen) {
  const below = random(seed);
  const oneOf = (choices) => choices[below(choices.length)];
  const disk = { values: new Map(), words: new Map(), isFull: false, takesNoWords: false };
  /** The texts that were typed, and the files that the page offered as a tab closed. */
  const [typed, files, done] = [[], [], []];
  const tabs = new Set();
  const fresh = () => (typed.push(`typed-${typed.length}-here`), typed.at(-1));
  const noted = ({ name, text }) => ({ name, text: `${text}; ${fresh()}\n` });

  async function openTab(known = null, fragment = "") {
    const tab = { isClosed: false };
    tab.page = new Page(storeFor(disk, tab, below), signal(512));
    await parts.openAddress(tab.page, fragment, await parts.recover(tab.page, known));
    tabs.add(tab);
    return tab;
  }
  function close(tab) {
    const { page } = tab;
    page.save();
    if (!page.library.leave()) {
      seen.asked++;
      files.push(...page.library.unsaved.map(({ work }) => parts.toStored(work)));
    }
    tab.isClosed = true;
    tabs.delete(tab);
    return { id: page.held.value.entry.value.id, link: "" };
  }
  function expectDefaults({ page }) {
    assert.deepEqual(page.options.value, defaultOptions);
    assert.deepEqual([page.work.rivals.value, page.work.breakpoints.value], [[], []]);
  }

  const steps = {
    type({ page }) {
      page.work.activeFile.value = oneOf(parts.tabs());
      const at = parts.activeIndex();
      parts.editFile(at, noted(page.work.sources.value[at]));
    },
    typeMore: (tab) => steps.type(tab),
    typeGoal({ page }) {
      const before = page.work.sources.value.find(({ name }) => name.endsWith(".ltlf"));
      parts.setGoal(`${before?.text ?? ""} ${fresh()}`);
    },
    choose({ page }) {
      page.changeOptions(PAPER);
      page.work.breakpoints.value = [{ kind: "removal", number: 0, text: "" }];
      if (below(2)) page.solve();
    },
    look: ({ page }) => (page.work.view.value = oneOf(["world", "watch", "play"])),
    openFiles(tab) {
      const task = oneOf([pddl.weak, pddl.strong, sas.weak]);
      parts.openTexts(tab.page, below(2) ? task : task.map(noted));
      expectDefaults(tab);
    },
    openHalf: ({ page }) => parts.openTexts(page, [noted(oneOf(pddl.weak))]),
    paste({ page }) {
      const text = oneOf([joined(pddl.weak), joined(sas.weak), ...pddl.weak.map((it) => it.text)]);
      parts.paste(page, noted({ text }).text, true);
    },
    removeFile: () => parts.tabs().length > 1 && parts.removeFile(),
    openExample(tab) {
      tab.page.openTask(oneOf(examples.slice(0, 5)).sources, "example");
      expectDefaults(tab);
    },
    openLink: ({ page }) => parts.openAddress(page, oneOf([...LINKS, "v1.damaged"]), null),
    openLesson() {
      const lesson = oneOf(lessons.slice(0, 15));
      parts.stage(lesson, oneOf(lesson.steps), null).catch(() => {});
    },
    async reopen({ page }) {
      const entry = oneOf(await page.library.list());
      if (entry) await parts.reopen(page, entry.id);
    },
    openTab: () => openTab(null, below(3) ? "" : oneOf(LINKS)),
    duplicateTab: ({ page }) => openTab({ id: page.held.value.entry.value.id, link: "" }),
    reload: (tab) => openTab(close(tab)),
    close: (tab) => close(tab),
    wait: () => mock.timers.tick(1000),
    async breakOrMend() {
      disk.isFull = !disk.isFull;
      disk.takesNoWords = disk.isFull && below(2) === 0;
    },
    /** A page that tells of no failure has stored what is on screen. */
    async trust({ page }) {
      page.save();
      await page.library.written();
      if (page.library.failure.value) return;
      const stored = [...disk.values.values()].join();
      const shown = JSON.stringify(page.work.sources.value).match(/typed-\d+-here/g) ?? [];
      for (const text of shown) assert.ok(stored.includes(text), `${text} is not stored`);
    },
  };

  try {
    for (let step = 0; step < STEPS; step++) {
      const tab = oneOf([...tabs]) ?? (await openTab());
      const name = oneOf(Object.keys(steps));
      done.push(name);
      parts.install({ page: tab.page });
      await steps[name](tab);
      for (let wait = below(20); wait > 0; wait--) await null;
    }
    for (const tab of tabs) {
      if (tab.page.notices.shown.value.some(({ text }) => /Another tab/.test(text))) seen.forks++;
      close(tab);
    }
    Object.assign(disk, { isFull: false, takesNoWords: false });
    const { page } = await openTab();
    const kept = (await page.library.list()).filter(({ isKept }) => isKept);
    const works = await Promise.all(kept.map(({ id }) => page.library.open(id)));
    const texts = JSON.stringify([works.map(({ work }) => work.sources), files]);
    for (const text of typed) assert.ok(texts.includes(text), `${text} is lost`);
    seen.typed += typed.length;

    page.openTask(pddl.losing, "own");
    expectDefaults({ page });
    [...tabs].forEach(close);
  } catch (cause) {
    throw new Error(`seed ${seed}, after: ${done.join(" ")}`, { cause });
  }
}

// Outside a test, where the runner would trace each of the many promises.
mock.timers.enable({ apis: ["setTimeout"] });
const seen = { typed: 0, forks: 0, asked: 0 };
const faults = [];
for (let seed = 1; seed <= SEQUENCES; seed++) await play(seed, seen).catch((it) => faults.push(it));
mock.timers.reset();

test("every text that was typed can be got back, and a new task has the defaults", () => {
  assert.deepEqual(faults.slice(0, 3), []);
  // The sequences do meet the hard cases.
  assert.ok(seen.typed > SEQUENCES && seen.forks > 10 && seen.asked > 100, JSON.stringify(seen));
});
