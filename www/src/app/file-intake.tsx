// The page's one file input, and drops and pastes anywhere on the window.

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";

import { adoptWholeTask } from "../editor/files";
import { isWholeTask } from "../editor/kind";
import { openFiles } from "../editor/open-files";
import { solve } from "../state";
import { dropReceiver, fileInput, takePickReceiver } from "../state/intake";
import { isTyping } from "../ui";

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

/** A whole task needs no editor to be pasted into. */
function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (event.defaultPrevented || isTyping(event) || !isWholeTask(text)) return;
  adoptWholeTask(text);
  solve();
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
    addEventListener("paste", onPaste, { signal: listening.signal });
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
