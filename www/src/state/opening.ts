// A task opens on the picture that suits it, unless the reader has chosen one during this visit.
// The choice is written into the work, so a link always says what it showed.

import { type Run, RunEnded } from "../engine";
import { assign, type LiveWork } from "./live";
import type { ViewName, Work } from "./work";

export class Opening {
  /** Whether a task has been opened, and has not yet been given its picture. */
  isDue = false;
  /** The view that the page last went to by itself, until the reader goes to another. */
  private ownView: ViewName | null = null;
  private isPictureChosen = false;

  constructor(private readonly work: LiveWork) {
    work.view.subscribe((view) => view !== this.ownView && (this.ownView = null));
  }

  readonly choosePicture = (picture: Work["picture"]): void => {
    this.isPictureChosen = true;
    this.work.picture.value = picture;
  };

  async suit(run: Run): Promise<void> {
    await run.reaching(0);
    if (!this.isDue || run.isDisposed.peek()) return;
    // What is wrong with a text is shown in it.
    if (run.failure.peek()?.diagnostics.length) this.work.taskPanelOpen.value = true;
    const isBare = await run
      .query("world_is_bare")
      .catch((error) => void (error instanceof RunEnded || reportError(error)));
    if (!this.isDue || isBare === undefined) return;
    this.isDue = false;
    const picture = !this.isPictureChosen && ({ picture: isBare ? "lattice" : "world" } as const);
    const isFree = ["world", this.ownView].includes(this.work.view.peek());
    if (isFree) this.ownView = isBare ? "watch" : "world";
    assign(this.work, { ...picture, ...(this.ownView && { view: this.ownView }) });
  }
}
