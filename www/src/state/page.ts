// One tab's state: the work on screen, its run, and the library that it is saved in.

import { batch, computed, effect, type ReadonlySignal, signal, untracked } from "@preact/signals";

import type { Options, RunSettings, Source, TextPlace } from "../engine";
import type { Word } from "../ui/glossary";
import { makeBookmark, placeIn } from "./bookmark";
import type { Origin } from "./entry";
import type { StoredWork } from "./format";
import { type Held, Library, type Store } from "./library";
import { assign, liveWork, read } from "./live";
import { MainRun } from "./main-run";
import { Notices } from "./notices";
import { Opening } from "./opening";
import { identity } from "./options";
import { restore } from "./restore";
import { missingHalf, sameTexts } from "./sources";
import { BLANK, lacksBookmark, NO_MOMENT, type Work } from "./work";

const SAVE_MILLISECONDS = 200;
const MOST_EARLIER_RUNS = 16;

export interface SolveSettings extends Pick<RunSettings, "pauseAt" | "trace"> {
  options?: Options;
  /** Keep the iteration, the selection and the views' state about the run. */
  keepMoment?: boolean;
}

export class Page {
  readonly work = liveWork();
  readonly notices = new Notices();
  readonly opening = new Opening(this.work);
  readonly library: Library;
  /** The work on screen, as the library knows it. */
  readonly held = signal<Held | null>(null);
  readonly run = signal<MainRun | null>(null);
  /** The Lab's batch or tuning that is under way. There is one at most, so that times compare. */
  readonly job = signal<{ kind: "batch" | "tuning"; end: AbortController } | null>(null);

  /** Files on their way in, and whether they arrived. Until then the task shown is not the input. */
  readonly arriving = signal<Promise<boolean> | null>(null);
  /** The run that was on screen when the last files were refused, and whether Solve came next. */
  readonly refusal = signal<{ run: MainRun | null; isSolved: boolean } | null>(null);
  /** While this is set, files that are dropped on the window go to it. */
  readonly dropReceiver = signal<{ label: string; receive(files: File[]): unknown } | null>(null);
  /** Who gets the files of the pick that is under way. */
  pickReceiver: ((files: File[]) => unknown) | null = null;
  /** The link in the address bar, which stays as long as these texts do. */
  readonly link = signal<{ fragment: string; sources: Source[] } | null>(null);
  /** A place for the editor to show, and perhaps to repair. The editor clears it. */
  readonly visit = signal<{ place: TextPlace; insert?: string } | null>(null);
  /** The work in which a lesson is still setting up its scene. */
  readonly staging = signal<Held | null>(null);
  /** The words that the lesson on screen has not yet taught, which the views leave out. */
  readonly untaught = signal<readonly Word[]>([]);

  /** Those of the next run. */
  readonly options = computed(() => this.work.nextOptions.value ?? this.work.options.value);
  readonly missingHalf = computed(() => missingHalf(this.work.sources.value));
  private readonly isEdited = computed(() => {
    const run = this.run.value;
    return run !== null && !isOfTask(run, this.work.sources.value, this.options.value);
  });
  /** Whether the run is about another task than the input. Its verdict then says nothing of that. */
  readonly stale = computed(
    () => this.isEdited.value || (this.run.value !== null && this.arriving.value !== null),
  );

  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    store: Store,
    readonly memoryLimit: ReadonlySignal<number>,
  ) {
    const text = "Another tab has changed this work too. Both versions are under My work.";
    const onFork = (): void => this.notices.show({ tone: "info", text });
    this.library = new Library(store, { onDamage: (name) => this.onDamage(name), onFork });
    effect(() => {
      this.capture();
      this.timer ??= setTimeout(() => this.save(), SAVE_MILLISECONDS);
    });
  }

  /** Saves now what would be saved in a moment. */
  save(): void {
    const held = this.held.peek();
    if (this.timer === undefined) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    if (held) untracked(() => this.library.save(held, this.capture()));
  }

  /** Throws nothing but `Unreadable`. */
  restore(stored: StoredWork): Promise<Work> {
    return restore(stored, (name) => this.onDamage(name));
  }

  /** Opens new work. It is a draft until something is made in it, unless it `isKept` from the start. */
  open(work: Work, origin: Origin, isKept = false): void {
    this.save();
    this.show(this.library.add(work, origin, isKept));
  }

  /** Opens a task with the defaults. Of the work before, only the reader's place on the page stays. */
  openTask(sources: Source[], origin: Origin, isKept = false, more: Partial<Work> = {}): void {
    const { view, picture, explaining, labTab, lessonsOpen, lesson } = untracked(() =>
      read(this.work),
    );
    const place = { view, picture, explaining, labTab, lessonsOpen, lesson };
    this.open({ ...BLANK, ...place, sources, ...more }, origin, isKept);
    this.opening.isDue = true;
  }

  /** Returns whether the library has it. Throws `Unreadable` if that cannot be read. */
  async reopen(id: string): Promise<boolean> {
    if (this.held.peek()?.entry.peek().id === id) return true;
    this.save();
    const held = await this.library.open(id);
    if (!held) return false;
    this.save();
    this.show(held);
    return true;
  }

  private show(held: Held): void {
    const { work } = held;
    const run = this.run.peek();
    const isAtEnd = work.solved && work.pausedAt === null && !work.bookmark;
    const isSameRun =
      run?.activity.peek() === "done" &&
      !run.trace &&
      isOfTask(run, work.sources, work.options) &&
      identity(run.options) === identity(work.options);
    const solves = work.solved && !missingHalf(work.sources);
    batch(() => {
      this.endJob();
      this.opening.isDue = false;
      this.held.value = held;
      this.link.value = this.refusal.value = null;
      const taskPanelOpen = work.taskPanelOpen || this.work.taskPanelOpen.peek() || !solves;
      assign(this.work, { ...work, taskPanelOpen });
      if (isSameRun && isAtEnd) return void this.opening.suit(run);
      if (!solves) return this.replaceRun(null);
      const begun = this.begin({ pauseAt: work.pausedAt ?? Infinity });
      if (work.bookmark) void begun.returnTo(work.bookmark, work.pausedAt);
    });
    this.timer ??= setTimeout(() => this.save(), SAVE_MILLISECONDS);
  }

  /** Starts a run on the present input, in place of the last one. Plays and answers stay. */
  solve({ options = this.options.peek(), keepMoment, ...settings }: SolveSettings = {}): MainRun {
    return batch(() => {
      assign(this.work, { options, nextOptions: null, ...(!keepMoment && NO_MOMENT) });
      return this.begin(settings);
    });
  }

  private begin(settings: RunSettings): MainRun {
    const memoryLimit = this.memoryLimit.peek();
    const run = new MainRun(this.work, this.notices, { ...settings, memoryLimit });
    const last = this.run.peek();
    if (last && isOfTask(last, run.sources, run.options)) {
      const iterations = last.activity.peek() === "done" && last.status.peek()?.iterations;
      const latest = typeof iterations === "number" ? [{ options: last.options, iterations }] : [];
      run.earlier = [...latest, ...last.earlier].slice(0, MOST_EARLIER_RUNS);
    }
    this.replaceRun(run);
    void this.opening.suit(run);
    return run;
  }

  private replaceRun(run: MainRun | null): void {
    this.run.peek()?.dispose();
    this.run.value = run;
  }

  /** Changes the options of the next run. */
  changeOptions(changes: Partial<Options>): void {
    const next = { ...this.options.peek(), ...changes };
    const isSame = JSON.stringify(next) === JSON.stringify(this.work.options.peek());
    this.work.nextOptions.value = isSame ? null : next;
  }

  edit(sources: Source[]): void {
    batch(() => {
      this.work.sources.value = sources;
      // Choices made by hand name sets of the task as it was.
      this.changeOptions({ interventions: [] });
    });
  }

  /** Makes changes that take something away, and offers to undo them until those fields change again. */
  clear(text: string, changes: Partial<Work>): void {
    const before = Object.entries(untracked(() => read(this.work)));
    const lost = Object.fromEntries(before.filter(([name]) => name in changes));
    const held = this.held.peek();
    assign(this.work, changes);
    const holds = (): boolean =>
      this.held.value === held &&
      Object.entries(changes).every(([name, value]) => this.work[name as "view"].value === value);
    const actions = [{ label: "Undo", run: () => assign(this.work, lost) }];
    this.notices.show({ tone: "info", topic: "undo", text, actions, holds });
  }

  /** Ends the job before. The signal says when this one is to end. */
  async runJob(kind: "batch" | "tuning", job: (end: AbortSignal) => Promise<void>): Promise<void> {
    this.endJob();
    const end = new AbortController();
    this.job.value = { kind, end };
    await job(end.signal).finally(() => end.signal.aborted || this.endJob());
  }

  endJob(): void {
    this.job.peek()?.end.abort();
    this.job.value = null;
  }

  /** The work as it is now. If the texts have changed since the run, it opens with a new one. */
  capture(): Work {
    const [run, fields] = [this.run.value, read(this.work)];
    if (!run || this.isEdited.value) {
      const unrun = { options: this.options.value, nextOptions: null, ...NO_MOMENT };
      return { ...BLANK, ...fields, ...(run && unrun), solved: run !== null };
    }
    const wasCutShort = run.activity.value === "stopped" && !run.task.value;
    return { ...fields, solved: !wasCutShort, pausedAt: run.restsAt, bookmark: run.bookmark };
  }

  /** The work for a link or a file: it opens solved, and a busy run opens paused where it is now. */
  async captureMoment(): Promise<Work> {
    while (this.arriving.peek()) await this.arriving.peek();
    const [work, run] = [{ ...this.capture(), solved: true }, this.run.peek()];
    if (!run || this.isEdited.peek()) return work;
    if (run.activity.peek() === "running") work.pausedAt ??= run.status.peek()?.iterations ?? 0;
    work.bookmark ??= await makeBookmark(run, placeIn(run, this.work));
    // A run that has not begun has no moment to show.
    return lacksBookmark(work) ? { ...work, ...NO_MOMENT, pausedAt: null } : work;
  }

  private onDamage(name: string): void {
    const text = `One part of this work (${name}) is damaged, and was reset.`;
    this.notices.show({ tone: "warning", text });
  }
}

/** Dropping outcomes makes another task. */
function isOfTask(run: MainRun, sources: Source[], options: Options): boolean {
  return (
    sameTexts(run.sources, sources) && run.options.drop_noop_outcomes === options.drop_noop_outcomes
  );
}
