// All the work that this browser keeps. No tab ever writes over what another has made: if two change
// one piece of work, the later one's becomes a piece of its own. What cannot be written stays in
// memory, and is tried again with the next change.

import { type Signal, signal } from "@preact/signals";
import * as v from "valibot";

import { describe, type Entry, entrySchema, type Origin } from "./entry";
import { checkWork, type StoredWork, toStored } from "./format";
import { restore } from "./restore";
import { haveSameContent, type Work } from "./work";

/** With the value undefined, the key is deleted. */
export type Change = [key: string, value: unknown];

export interface Store {
  read(keys: string[]): Promise<unknown[]>;
  list(prefix: string): Promise<unknown[]>;
  /** Reads a key and makes the changes that follow from it, all or none, with no writer between. */
  change(key: string, decide: (value: unknown) => Change[]): Promise<void>;
  /** Stores a tab's last words at once, since a closing tab cannot wait. With null, drops them. */
  leave(writer: string, words: string | null): void;
  collect(): [writer: string, words: string][];
}

/** A piece of work that this tab has in hand. */
export interface Held {
  entry: Signal<Entry>;
  work: Work;
  /** The stored revision that it comes from, and the work as that has it. */
  base: string | null;
  written?: Work;
}

const MOST_DRAFTS = 20;
/** Until then, a deletion can be undone. */
const DELETED_MILLISECONDS = 60_000;
/** More would not fit where last words go. */
const MOST_LAST_CHARACTERS = 2_000_000;

const lastWords = v.array(
  v.object({ entry: entrySchema, base: v.nullable(v.string()), work: v.unknown() }),
);

const keysOf = (id: string): [string, string, string] => [
  `entry ${id}`,
  `work ${id}`,
  `texts ${id}`,
];
const revisionOf = ({ writer, edits }: Entry): string => `${writer} ${edits}`;
const entryIn = (value: unknown): Entry | null => (v.is(entrySchema, value) ? value : null);
const newId = (): string => crypto.getRandomValues(new Uint32Array(3)).join("-");

/** Whether the store lacks something that a person made. */
function isUnsaved({ entry, base }: Held): boolean {
  return entry.peek().isKept && entry.peek().deleted === null && revisionOf(entry.peek()) !== base;
}

export class Library {
  /** Why something that a person made could not be stored. */
  readonly failure = signal<Error | null>(null);
  /** Counts what may have changed the list. */
  readonly version = signal(0);
  private readonly writer = newId();
  private readonly due = new Set<Held>();
  /** The tabs whose last words this one has taken up. They stay until it has stored them. */
  private readonly taken: string[] = [];
  private queue = Promise.resolve();

  constructor(
    private readonly store: Store,
    private readonly tell: { onDamage(name: string): void; onFork(): void },
  ) {}

  get unsaved(): Held[] {
    return [...this.due].filter(isUnsaved);
  }

  add(work: Work, origin: Origin, isKept: boolean, more: Partial<Entry> = {}): Held {
    const now = Date.now();
    const entry = {
      ...{ id: newId(), origin, isKept, name: null, ...describe(work) },
      ...{ writer: this.writer, edits: 0, created: now, changed: now, seen: now, deleted: null },
    };
    return this.write({ entry: signal({ ...entry, ...more }), work, base: null });
  }

  save(held: Held, work: Work): void {
    const [entry, now] = [held.entry.peek(), Date.now()];
    const edit = !haveSameContent(held.work, work) && {
      ...describe(work),
      ...{ isKept: true, writer: this.writer, edits: entry.edits + 1, changed: now, deleted: null },
    };
    held.entry.value = { ...entry, ...edit, seen: now };
    held.work = work;
    this.write(held);
  }

  /** Resolves once all that was saved so far is written, or has failed. */
  written(): Promise<void> {
    return this.queue;
  }

  /** With the drafts, the latest first. */
  async list(): Promise<Entry[]> {
    await this.written();
    const held = [...this.due].map(({ entry }) => entry.peek());
    const stored = await this.entries().catch(() => []);
    return [...new Map([...stored, ...held].map((entry) => [entry.id, entry])).values()]
      .filter(({ deleted }) => deleted === null)
      .sort((first, second) => second.seen - first.seen);
  }

  /** Null if it is gone. Throws `Unreadable` if it is damaged, or from a newer release. */
  async open(id: string): Promise<Held | null> {
    await this.written();
    const held = this.dueAs(id).at(-1);
    if (held) return held.entry.peek().deleted === null ? held : null;
    const { entry, stored } = await this.read(id);
    if (!entry || entry.deleted !== null) return null;
    const work = await restore(checkWork(stored), this.tell.onDamage);
    return { entry: signal(entry), work, base: revisionOf(entry), written: work };
  }

  /** As a work file holds it, even if this release cannot read it. */
  async export(id: string): Promise<unknown> {
    await this.written();
    const held = this.dueAs(id).at(-1);
    return held ? toStored(held.work) : (await this.read(id)).stored;
  }

  async amend(id: string, changes: Partial<Pick<Entry, "name" | "deleted">>): Promise<void> {
    await this.written();
    for (const { entry } of this.dueAs(id)) entry.value = { ...entry.peek(), ...changes };
    const [key] = keysOf(id);
    await this.store
      .change(key, (entry) => (entry ? [[key, { ...entry, ...changes }]] : []))
      .finally(() => this.version.value++);
  }

  /** For a tab that closes. Returns whether nothing would be lost with it. */
  leave(): boolean {
    const all = [...this.due];
    const small = all.filter(({ entry }) => entry.peek().characters < MOST_LAST_CHARACTERS);
    try {
      const words = small.map(({ entry, base, work }) => ({ entry, base, work: toStored(work) }));
      this.store.leave(this.writer, words.length > 0 ? JSON.stringify(words) : null);
      for (const writer of this.taken.splice(0)) this.store.leave(writer, null);
    } catch {
      return this.unsaved.length === 0;
    }
    return this.unsaved.every((held) => small.includes(held) && !this.failure.peek());
  }

  /** Writes what closed tabs left. Returns it by the id that it had there. */
  async recover(): Promise<Map<string, Held>> {
    const recovered = new Map<string, Held>();
    for (const [writer, words] of this.store.collect()) {
      const left: Held[] = [];
      try {
        for (const { entry, base, work: stored } of v.parse(lastWords, JSON.parse(words))) {
          const work = await restore(checkWork(stored), this.tell.onDamage);
          left.push({ entry: signal(entry), work, base });
        }
      } catch {
        // A newer release left them, and will come for them.
        continue;
      }
      for (const held of left) recovered.set(held.entry.peek().id, this.write(held));
      this.taken.push(writer);
    }
    await this.written();
    return recovered;
  }

  private dueAs(id: string): Held[] {
    return [...this.due].filter(({ entry }) => entry.peek().id === id);
  }

  private async entries(): Promise<Entry[]> {
    return (await this.store.list("entry ")).flatMap((value) => entryIn(value) ?? []);
  }

  private async read(id: string): Promise<{ entry: Entry | null; stored: unknown }> {
    const [entry, rest, texts] = await this.store.read(keysOf(id));
    return { entry: entryIn(entry), stored: { ...(rest as object), ...(texts as object) } };
  }

  private write(held: Held): Held {
    this.due.add(held);
    this.queue = this.queue.then(() => this.writeAll());
    return held;
  }

  private async writeAll(): Promise<void> {
    if (this.due.size === 0) return;
    let failure: Error | null = null;
    for (const held of [...this.due]) {
      try {
        if (held.base === null) await this.makeRoom(held);
        const { work } = held;
        await this.writeOne(held);
        if (held.work === work) this.due.delete(held);
      } catch (error) {
        if (isUnsaved(held)) failure = error as Error;
        // One that was deleted waits, in case that is undone.
        else if (held.entry.peek().deleted === null) this.due.delete(held);
      }
    }
    if (!failure || !this.failure.peek()) this.failure.value = failure;
    if (this.due.size === 0) this.leave();
    this.version.value++;
  }

  /** Before work is first written: it takes the place of its twin, and stale records go. */
  private async makeRoom(held: Held): Promise<void> {
    const entries = await this.entries();
    const drafts = entries.filter(({ isKept }) => !isKept).sort((a, b) => b.seen - a.seen);
    const isGone = ({ deleted }: Entry): boolean =>
      deleted !== null && deleted < Date.now() - DELETED_MILLISECONDS;
    for (const stale of [...drafts.slice(MOST_DRAFTS), ...entries.filter(isGone)]) {
      const keys = keysOf(stale.id);
      await this.store.change(keys[0], (now) =>
        JSON.stringify(now) === JSON.stringify(stale) ? keys.map((key) => [key, undefined]) : [],
      );
    }
    const own = held.entry.peek();
    for (const { id, isKept, deleted, title, summary, characters } of entries) {
      const isAlike =
        title === own.title && summary === own.summary && characters === own.characters;
      if (!isAlike || !own.isKept || !isKept || deleted !== null || this.dueAs(id).length) continue;
      const { entry, stored } = await this.read(id);
      const twin = await Promise.resolve()
        .then(() => restore(checkWork(stored), () => {}))
        .catch(() => null);
      if (!entry || !twin || !haveSameContent(twin, held.work)) continue;
      held.entry.value = { ...entry, seen: own.seen };
      held.base = revisionOf(entry);
      return;
    }
  }

  private async writeOne(held: Held): Promise<void> {
    const { work, base, written } = held;
    const entry = held.entry.peek();
    const isEdited = revisionOf(entry) !== base;
    let id: string | undefined;
    await this.store.change(keysOf(entry.id)[0], (value) => {
      const stored = entryIn(value);
      const isOwn = stored?.writer === entry.writer;
      // With no edit, there is only a place in the work to keep, and another tab's edits come first.
      if (!isEdited && (stored ? revisionOf(stored) !== base : entry.isKept)) return [];
      if (isOwn && stored.edits > entry.edits) return [];
      const forks = stored !== null && revisionOf(stored) !== base && !isOwn;
      id = forks ? newId() : entry.id;
      const [entryKey, workKey, textsKey] = keysOf(id);
      const { sources, batchFiles, ...rest }: StoredWork = toStored(work);
      const hasTexts =
        stored !== null &&
        revisionOf(stored) === base &&
        written?.sources === sources &&
        written.batchFiles === work.batchFiles;
      const { name, deleted } = stored ?? entry;
      const created = forks ? Date.now() : entry.created;
      return [
        [entryKey, { ...entry, id, name, created, deleted: isEdited ? entry.deleted : deleted }],
        [workKey, rest],
        ...(hasTexts ? [] : [[textsKey, { sources, batchFiles }] satisfies Change]),
      ];
    });
    if (id === undefined) return;
    Object.assign(held, { base: revisionOf(entry), written: work });
    if (id === entry.id) return;
    held.entry.value = { ...held.entry.peek(), id, created: Date.now() };
    this.tell.onFork();
  }
}
