// The run on screen, with all that the page derives from it and that goes when it does.

import { computed, effect, signal } from "@preact/signals";

import { type Options, Run, RunEnded, type RunSettings, type TraceReader } from "../engine";
import { makeBookmark, placeIn, returnTo, setsOnScreen } from "./bookmark";
import type { LiveWork } from "./live";
import type { Notices } from "./notices";
import type { Bookmark } from "./schema";

/** How the run stands to the trace that it was opened from. */
export interface Replay extends TraceReader {
  /** Once it is known: for how many iterations the run is the file's, and whether it then departs. */
  result: { agreed: number; departs: boolean } | null;
}

export class MainRun extends Run {
  readonly replay = signal<Replay | null>(null);
  /** What earlier runs of this task took, which spares a comparison from making them again. */
  earlier: { options: Options; iterations: number }[] = [];
  readonly isAtBreakpoint = computed(
    () => this.halt.value === "breakpoint" && this.activity.value === "paused",
  );

  /** Tells one moment from another. It is null while the screen follows a busy run. */
  private readonly moment = computed(() => {
    const isFollowing = this.activity.value === "running" && this.work.iteration.value === null;
    return isFollowing ? null : JSON.stringify(placeIn(this, this.work));
  });
  private readonly latest = signal<{ moment: string; bookmark?: Bookmark } | null>(null);
  /** The one that is being looked for, and the numbers that were on screen as that began. */
  private readonly awaited = signal<{ bookmark: Bookmark; numbers: string } | null>(null);
  private readonly effects: (() => void)[];

  constructor(
    private readonly work: LiveWork,
    private readonly notices: Notices,
    settings: RunSettings,
  ) {
    const breakpoints = work.breakpoints.peek();
    super(work.sources.peek(), work.options.peek(), { ...settings, breakpoints });
    this.effects = [this.keepBookmark(), effect(() => this.showBreakpoint())];
  }

  override dispose(): void {
    this.effects.splice(0).forEach((stop) => stop());
    super.dispose();
  }

  /** That of the moment on screen, unless it is still being made. */
  get bookmark(): Bookmark | undefined {
    const [awaited, latest] = [this.awaited.value, this.latest.value];
    if (awaited?.numbers === this.numbers()) return awaited.bookmark;
    return latest?.moment === this.moment.value ? latest.bookmark : undefined;
  }

  async returnTo(bookmark: Bookmark, pausedAt: number | null): Promise<void> {
    const numbers = this.numbers();
    this.awaited.value = { bookmark, numbers };
    const isAwaited = (): boolean => !this.isDisposed.peek() && this.numbers() === numbers;
    try {
      const notice = await returnTo({ bookmark, pausedAt }, this, this.work, isAwaited);
      if (notice) this.notices.show({ ...notice, holds: () => !this.isDisposed.value });
    } catch (error) {
      if (!(error instanceof RunEnded)) throw error;
    } finally {
      this.awaited.value = null;
    }
  }

  private numbers(): string {
    return JSON.stringify([this.work.iteration.value, setsOnScreen(this.work)]);
  }

  /** Work is saved with no time to ask as the page closes, so a bookmark is kept ready. */
  private keepBookmark(): () => void {
    const isAsking = signal(false);
    return effect(() => {
      const moment = this.moment.value;
      if (moment === null || isAsking.value || this.latest.peek()?.moment === moment) return;
      isAsking.value = true;
      void makeBookmark(this, JSON.parse(moment)).then((bookmark) => {
        this.latest.value = { moment, bookmark };
        isAsking.value = false;
      });
    });
  }

  private showBreakpoint(): void {
    if (!this.isAtBreakpoint.value) return;
    this.work.iteration.value = null;
    const removeAndResume = async (): Promise<void> => {
      this.work.breakpoints.value = [];
      await this.query("set_breakpoints", []);
      this.resume();
    };
    this.notices.show({
      tone: "info",
      text: "The run is paused at a breakpoint of the Lab.",
      actions: [{ label: "Remove the breakpoints", run: removeAndResume }],
      holds: () => this.isAtBreakpoint.value && this.work.view.value !== "lab",
    });
  }
}
