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
import { sources } from "../state";
import { count } from "../ui";
import { complete } from "./completion";
import { findings, visit } from "./diagnostics";
import { activeIndex, adoptWholeTask, editFile, MAX_EDITABLE_CHARACTERS, tabs } from "./files";
import { isWholeTask } from "./kind";
import { planningLanguage } from "./language";
import { mark, showPlace } from "./marks";
import { stateOfFile, useEditor } from "./mount";

/** Each edit makes a new `Source`, so one that is not here came from elsewhere. */
const states = new WeakMap<Source, EditorState>();

function activeSource(): Source {
  return sources.value[activeIndex.value] ?? { name: "", text: "" };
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
  adoptWholeTask(text);
  return true;
}

function insertedText(transactions: readonly Transaction[]): string {
  let text = "";
  for (const { changes } of transactions) changes.iterChanges((...change) => (text += change[4]));
  return text;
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
  if (inBulk && isWholeTask(inserted)) adoptWholeTask(inserted);
  else if (inBulk && tabs.peek().length > 1 && isWholeTask(text)) adoptWholeTask(text);
  else editFile(activeIndex.peek(), edited);
}

/** Brings the view up to date with the page's state. */
function synchronize(view: EditorView): void {
  const source = activeSource();
  if (!states.has(source)) states.set(source, createState(source));
  const state = states.get(source) as EditorState;
  if (state !== view.state) view.setState(state);

  const { about, list } = findings.value;
  const index = activeIndex.value;
  if (about[index]?.text !== source.text) return;
  const own = list.filter((found) => found.source === index);
  mark(view, own);
}

export function Editor(): JSX.Element {
  const { host, view } = useEditor();
  const source = activeSource();

  useLayoutEffect(() => {
    if (!view.current) return;
    synchronize(view.current);
    if (visit.value?.place.source === activeIndex.value) showPlace(view.current);
  }, [source, findings.value, visit.value]);

  return (
    <>
      {source.text.length > MAX_EDITABLE_CHARACTERS && (
        <p class="too-large">
          With {count(source.text.length, "character")}, this file is too large to edit here. Its
          start is shown, and all of it is solved.
        </p>
      )}
      <div class="editor-host" ref={host} data-testid="editor" />
    </>
  );
}
