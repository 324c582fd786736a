// The page's one file input, and drops anywhere on the window.

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";

import { openFiles } from "../editor/open-files";
import { dropReceiver, fileInput, takePickReceiver } from "../state/intake";

const dragging = signal(false);

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  event.stopPropagation();
  const leftWindow = event.type === "dragleave" && event.relatedTarget === null;
  dragging.value = event.type !== "drop" && !leftWindow;
  const receive = dropReceiver.peek()?.receive ?? openFiles;
  if (event.type === "drop") receive([...event.dataTransfer.files]);
}

function onPick({ currentTarget }: { currentTarget: HTMLInputElement }): void {
  (takePickReceiver() ?? openFiles)([...(currentTarget.files ?? [])]);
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
      <input
        ref={fileInput}
        type="file"
        multiple
        hidden
        aria-label="Files"
        onChange={onPick}
        onCancel={takePickReceiver}
      />
      {dragging.value && (
        <div class="drop-target">
          {dropReceiver.value?.label ?? "Drop PDDL, SAS+, saved work or a trace"}
        </div>
      )}
    </>
  );
}
