// Where files go. They are the page's task, unless a view has asked for them.

import { signal } from "@preact/signals";
import { createRef } from "preact";

type Receiver = (files: File[]) => unknown;

/** While this is set, files that are dropped on the window go to it. */
export const dropReceiver = signal<{ label: string; receive: Receiver } | null>(null);
/** The page's one file input. */
export const fileInput = createRef<HTMLInputElement>();
let pickReceiver: Receiver | undefined;

/** Opens the file dialog. With `receive`, the files of this one pick go to it. */
export function pickFiles(receive?: Receiver): void {
  pickReceiver = receive;
  fileInput.current?.click();
}

/** Who asked for the pick that has just ended, if a view did. */
export function takePickReceiver(): Receiver | undefined {
  const receiver = pickReceiver;
  pickReceiver = undefined;
  return receiver;
}
