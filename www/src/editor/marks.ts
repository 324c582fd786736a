// Diagnostics as marks in the text.

import { type Diagnostic as Mark, setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

import type { Diagnostic } from "../engine";
import { page } from "../state";
import { rangeOf } from "./places";

export function mark(view: EditorView, diagnostics: Diagnostic[]): void {
  const { doc } = view.state;
  // A large file shows only its start.
  const shown = diagnostics.filter(({ range }) => range.start.line <= doc.lines);
  const marks = shown.map((diagnostic) => toMark(doc, diagnostic));
  view.dispatch(setDiagnostics(view.state, marks));
}

/** Goes to the place that was asked for, and repairs it if that was asked for too. */
export function showPlace(view: EditorView): void {
  if (!page.visit.value) return;
  const { place, insert } = page.visit.value;
  page.visit.value = null;
  const { from, to } = rangeOf(view.state.doc, place);
  view.dispatch({
    changes: insert === undefined ? [] : { from, to, insert },
    selection: { anchor: from, head: insert === undefined ? to : from + insert.length },
    effects: EditorView.scrollIntoView(from, { y: "center" }),
  });
  view.focus();
}

function toMark(doc: Text, diagnostic: Diagnostic): Mark {
  const { severity, message, fix } = diagnostic;
  const apply = (view: EditorView, from: number, to: number): void => {
    if (!view.state.readOnly) view.dispatch({ changes: { from, to, insert: fix?.replacement } });
  };
  return {
    ...rangeOf(doc, diagnostic),
    severity: severity === "note" ? "info" : severity,
    message,
    actions: fix ? [{ name: fix.message, apply }] : [],
  };
}
