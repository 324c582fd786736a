// The text of the active file. Each file keeps its own cursor and history.

import { autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, foldGutter, foldKeymap } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import type { EditorState, Transaction } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import { untracked } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";

import type { Source } from "../engine";
import { page, work } from "../state";
import { paste } from "../state/intake";
import { isBlank, isWholeTask, kindOf, nameIn } from "../state/sources";
import { count } from "../ui";
import { complete } from "./completion";
import type { Findings } from "./diagnostics";
import { activeIndex, editFile, MAX_EDITABLE_CHARACTERS, tabs } from "./files";
import { planningLanguage } from "./language";
import { mark, showPlace } from "./marks";
import { stateOfFile, useEditor } from "./mount";

/** Each edit makes a new `Source`, so one that is not here came from elsewhere. */
const states = new WeakMap<Source, EditorState>();

function activeSource(): Source {
  return work.sources.value[activeIndex()] ?? { name: "", text: "" };
}

function createState({ name, text }: Source): EditorState {
  return stateOfFile(text, [
    planningLanguage,
    lineNumbers(),
    foldGutter(),
    highlightActiveLine(),
    bracketMatching(),
    history(),
    autocompletion({ override: [complete], icons: false }),
    keymap.of([...defaultKeymap, ...historyKeymap, ...foldKeymap, ...searchKeymap]),
    placeholder("Paste PDDL or SAS+ here, or drop files on the page."),
    EditorView.contentAttributes.of({ "aria-label": `Text of ${name}`, tabindex: "0" }),
    EditorView.domEventHandlers({ paste: onPaste }),
    EditorView.updateListener.of(onUpdate),
  ]);
}

/** A whole task replaces every file, wherever the cursor is, and even in a read-only preview. */
function onPaste(event: ClipboardEvent): boolean {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (!isWholeTask(text)) return false;
  paste(page, text, false);
  return true;
}

function insertedText(transactions: readonly Transaction[]): string {
  let text = "";
  for (const { changes } of transactions) changes.iterChanges((...change) => (text += change[4]));
  return text;
}

/** Whether it is half a task that cannot simply take this file's place. A blank file takes any. */
function isOfOtherTask(text: string, replaced: Source): boolean {
  const names = [{ ...replaced, text }, replaced].map((source) => nameIn([source], "domain"));
  const isLike = kindOf(text) === kindOf(replaced.text) && names[0] === names[1];
  return kindOf(text) !== "other" && !isBlank(replaced) && !isLike;
}

function onUpdate({ docChanged, state, startState, transactions }: ViewUpdate): void {
  const source = untracked(activeSource);
  if (!docChanged) {
    if (states.get(source) === startState) states.set(source, state);
    return;
  }
  const text = state.doc.toString();
  const inserted = insertedText(transactions);
  const edited = { name: source.name, text };
  if (text.length <= MAX_EDITABLE_CHARACTERS) states.set(edited, state);

  // Text also arrives by dragging or by an input method, or as a problem pasted under its domain.
  const undone = transactions.some((t) => t.isUserEvent("undo") || t.isUserEvent("redo"));
  const inBulk = !undone && /define|begin_version/i.test(inserted);
  const isAll = inserted.trim() === text.trim();
  if (inBulk && (isWholeTask(inserted) || (isAll && isOfOtherTask(inserted, source)))) {
    paste(page, inserted, false);
  } else if (inBulk && tabs().length > 1 && isWholeTask(text)) paste(page, text, false);
  else editFile(activeIndex(), edited);
}

/** Brings the view up to date with the page's state. */
function synchronize(view: EditorView, { about, list }: Findings): void {
  const source = activeSource();
  if (!states.has(source)) states.set(source, createState(source));
  const state = states.get(source) as EditorState;
  if (state !== view.state) view.setState(state);

  const index = activeIndex();
  if (about[index]?.text !== source.text) return;
  const own = list.filter((found) => found.source === index);
  mark(view, own);
}

export function Editor({ findings }: { findings: Findings }): JSX.Element {
  const { host, view } = useEditor();
  const source = activeSource();

  useLayoutEffect(() => {
    if (!view.current) return;
    synchronize(view.current, findings);
    if (page.visit.value?.place.source === activeIndex()) showPlace(view.current);
  }, [source, work.sources.value, findings, page.visit.value]);

  return (
    <>
      {source.text.length > MAX_EDITABLE_CHARACTERS && (
        <p class="too-large">
          With {count(source.text.length, "character")}, this file is too large to edit here. Its
          start is shown, and all of it is solved.
        </p>
      )}
      <div class="editor-host fill" ref={host} data-testid="editor" />
    </>
  );
}
