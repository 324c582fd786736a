// The library: all that a person has made here, to open, rename, export or delete.

import "./my-work.css";

import type { JSX } from "preact";
import { useState } from "preact/hooks";

import { useAnswer } from "../engine";
import { skeleton } from "../examples/drafts";
import { openFirstExample, reopen } from "../sharing/address";
import { saveStored } from "../sharing/share";
import { page } from "../state";
import { distinctNames, type Entry, type Origin } from "../state/entry";
import { Button, CloseButton, fileStem, IconButton, Menu, useMenuClose } from "../ui";

const LONGEST_NAME = 100;
const ORIGINS: Record<Origin, string> = {
  own: "",
  example: "from an example",
  lesson: "from a lesson",
  link: "from a link",
};

export function startNewTask(): void {
  page.openTask(skeleton, "own", false, { taskPanelOpen: true });
}

function warn(): void {
  page.notices.show({ tone: "error", text: "This browser's storage did not take the change." });
}

async function remove({ id }: Entry, name: string): Promise<void> {
  const wasOpen = page.held.peek()?.entry.peek().id === id;
  if (wasOpen) openFirstExample(page);
  await page.library.amend(id, { deleted: Date.now() });
  const undo = (): unknown =>
    page.library.amend(id, { deleted: null }).then(() => wasOpen && reopen(page, id), warn);
  const actions = [{ label: "Undo", run: undo }];
  page.notices.show({ tone: "info", topic: `deleted ${id}`, text: `Deleted ${name}.`, actions });
}

export function MyWork(): JSX.Element {
  return (
    <Menu label="My work" panel>
      <List />
    </Menu>
  );
}

function List(): JSX.Element {
  const close = useMenuClose();
  const list = (): Promise<Entry[]> => (page.save(), page.library.list());
  const entries = useAnswer([], list, [page.library.version.value])?.filter((it) => it.isKept);
  const names = distinctNames(entries ?? []);
  return (
    <div class="my-work">
      <div class="buttons spread">
        <p class="hint">
          {entries?.length === 0 && "Nothing yet. "}
          {page.library.failure.value
            ? "This browser cannot save at present. Export what is marked."
            : "What you write, play or change is saved in this browser."}
        </p>
        <Button small icon="plus" onClick={() => (startNewTask(), close())}>
          New task
        </Button>
      </div>
      <ul aria-label="Saved work">
        {entries
          ?.toSorted((first, second) => second.changed - first.changed)
          .map((entry) => (
            <Row key={entry.id} entry={entry} name={names.get(entry.id) ?? ""} />
          ))}
      </ul>
    </div>
  );
}

function Row({ entry, name }: { entry: Entry; name: string }): JSX.Element {
  const { id, origin, changed, summary } = entry;
  const close = useMenuClose();
  const [isRenaming, setRenaming] = useState(false);
  const isUnsaved = page.library.unsaved.some((held) => held.entry.peek().id === id);
  const date = new Date(changed).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });

  function rename(input: HTMLInputElement): void {
    setRenaming(false);
    if (input.value === name) return;
    page.library.amend(id, { name: input.value.trim() || null }).catch(warn);
  }
  function onKey(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.key === "Escape") event.currentTarget.value = name;
    else if (event.key !== "Enter") return;
    event.stopPropagation();
    event.preventDefault();
    (event.currentTarget.nextElementSibling as HTMLElement).focus();
  }
  const save = async (): Promise<void> =>
    saveStored(fileStem([{ name: `${name}.`, text: "" }]), await page.library.export(id));

  return (
    <li class="spread" aria-current={page.held.value?.entry.value.id === id}>
      {isRenaming ? (
        <input
          ref={(input) =>
            void (input !== document.activeElement && (input?.focus(), input?.select()))
          }
          aria-label="Name"
          maxLength={LONGEST_NAME}
          defaultValue={name}
          onBlur={(event) => rename(event.currentTarget)}
          onKeyDown={onKey}
        />
      ) : (
        <button type="button" class="menu-item" onClick={() => (void reopen(page, id), close())}>
          {name} {isUnsaved && page.library.failure.value && <em>not saved</em>}
          <span class="hint">{[date, ORIGINS[origin], summary].filter(Boolean).join(" · ")}</span>
        </button>
      )}
      <IconButton small icon="pencil" label="Rename" onClick={() => setRenaming(true)} />
      <IconButton small icon="download" label="Save as a file" onClick={() => save().catch(warn)} />
      <CloseButton label="Delete" onClick={() => remove(entry, name).catch(warn)} />
    </li>
  );
}
