// Moving along a run: by steps, by jumps, or by playing it.

import { signal } from "@preact/signals";

import type { Milestone, Run } from "../../../engine";
import { work } from "../../../state";
import { extentOf, lastPosition, momentOf } from "../moment";

export const MILESTONE_NAMES: Record<Milestone, string> = {
  removal: "removal",
  skip: "skip",
  phase: "phase change",
  event: "event",
};

/** A frame that comes later than this, as in a hidden tab, counts as no later. */
const LONGEST_FRAME_SECONDS = 0.25;

export class Transport {
  readonly playing = signal(false);
  /** What to say of a jump that found nothing. */
  readonly remark = signal("");
  private frame = 0;
  private jumps: Promise<unknown> = Promise.resolve();

  constructor(private readonly run: Run) {}

  get at(): number {
    return momentOf(this.run, extentOf(this.run), work.iteration.value).at;
  }

  get last(): number {
    return lastPosition(extentOf(this.run));
  }

  /** The last position means the newest, from then on too. */
  go(position: number): void {
    this.pause();
    this.remark.value = "";
    work.iteration.value = position >= this.last ? null : Math.max(0, Math.round(position));
  }

  /** Past the newest iteration of a paused run, the solver takes a step. */
  step(by: number): void {
    if (by === 1 && this.at === this.last && this.run.activity.value === "paused") this.run.step();
    this.go(this.at + by);
  }

  /** Jumps wait for each other, so that each starts where the last one ended. */
  jump(kind: Milestone, later: boolean): void {
    this.pause();
    const leap = async (): Promise<void> => {
      const target = await this.run.query("seek", kind, this.at, later);
      if (target !== null) this.go(target);
      else this.remark.value = `No ${later ? "later" : "earlier"} ${MILESTONE_NAMES[kind]}.`;
    };
    this.jumps = this.jumps.then(leap, leap);
  }

  toggle(): void {
    if (this.playing.value) this.pause();
    else this.play();
  }

  /** From the start, if it is at the end. */
  play(): void {
    this.go(this.at === this.last ? 0 : this.at);
    this.playing.value = true;
    let [before, owed] = [performance.now(), 0];
    const advance = (now: number): void => {
      owed += Math.min(Math.max(0, now - before) / 1000, LONGEST_FRAME_SECONDS) * work.speed.value;
      before = now;
      const next = this.at + Math.floor(owed);
      owed %= 1;
      if (next >= this.last) return this.go(next);
      work.iteration.value = next;
      this.frame = requestAnimationFrame(advance);
    };
    this.frame = requestAnimationFrame(advance);
  }

  pause(): void {
    cancelAnimationFrame(this.frame);
    this.playing.value = false;
  }
}
