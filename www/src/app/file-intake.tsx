// The page's one file input, and drops anywhere on the window.

import { signal } from "@preact/signals";
import { createRef, type JSX } from "preact";
import { useEffect } from "preact/hooks";

import { openFiles } from "../editor/open-files";

const input = createRef<HTMLInputElement>();
const dragging = signal(false);

export function pickFiles(): void {
  input.current?.click();
}

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  event.stopPropagation();
  const leftWindow = event.type === "dragleave" && event.relatedTarget === null;
  dragging.value = event.type !== "drop" && !leftWindow;
  if (event.type === "drop") openFiles([...event.dataTransfer.files]);
}

function onPick({ currentTarget }: { currentTarget: HTMLInputElement }): void {
  openFiles([...(currentTarget.files ?? [])]);
  // So that picking the same file again, after it changed on disk, is noticed.
  currentTarget.value = "";
}

export function FileIntake(): JSX.Element {
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, onDrag, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, []);

  return (
    <>
      <input ref={input} type="file" multiple hidden aria-label="Files" onChange={onPick} />
      {dragging.value && <div class="drop-target">Drop PDDL, SAS+, saved work or a trace</div>}
    </>
  );
}
