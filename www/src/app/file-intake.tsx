// The page's one file input, and drops and pastes anywhere on the window.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";

import { openFiles, pickFiles } from "../sharing/open-files";
import { page } from "../state";
import { paste } from "../state/intake";
import { kindOf } from "../state/sources";
import { Button, type ButtonProps, isTyping, useListener } from "../ui";

/** A task, or half of one, needs no editor to be pasted into. */
function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (!event.defaultPrevented && !isTyping(event) && kindOf(text) !== "other")
    paste(page, text, true);
}

function onPick({ currentTarget }: { currentTarget: HTMLInputElement }): void {
  (page.pickReceiver ?? openFiles)([...(currentTarget.files ?? [])]);
  page.pickReceiver = null;
  // So that picking the same file again, after it changed on disk, is noticed.
  currentTarget.value = "";
}

export function FileIntake(): JSX.Element {
  const dragging = useSignal(false);
  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    const leftWindow = event.type === "dragleave" && event.relatedTarget === null;
    dragging.value = event.type !== "drop" && !leftWindow;
    const receive = page.dropReceiver.peek()?.receive ?? openFiles;
    if (event.type === "drop") receive([...event.dataTransfer.files]);
  }
  useListener(["dragover", "dragleave", "drop"], onDrag, { capture: true });
  useListener(["paste"], onPaste);

  return (
    <>
      <input
        type="file"
        multiple
        hidden
        aria-label="Files"
        onChange={onPick}
        onCancel={() => (page.pickReceiver = null)}
      />
      {dragging.value && (
        <div class="drop-target">
          {page.dropReceiver.value?.label ?? "Drop PDDL, SAS+, saved work or a trace"}
        </div>
      )}
    </>
  );
}

export function OpenButton(props: ButtonProps): JSX.Element {
  const title = "PDDL, SAS+, a goal, saved work or a trace. Or drop it.";
  return <Button {...props} title={title} onClick={() => pickFiles()} children="Open…" />;
}
