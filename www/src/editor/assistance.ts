// What only a writer needs: completion, search and marks. A reader never fetches it.

import { autocompletion } from "@codemirror/autocomplete";
import { type Diagnostic as Mark, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Facet, StateEffect, type Text } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";

import type { Diagnostic } from "../engine";
import { complete } from "./completion";
import { rangeOf } from "./places";

const assisted = Facet.define<true>();

/** Turns on completion and search for the file on screen. */
export function assist(view: EditorView): void {
  if (view.state.facet(assisted).length > 0) return;
  const completion = autocompletion({ override: [complete], icons: false });
  const extensions = [assisted.of(true), completion, keymap.of(searchKeymap)];
  view.dispatch({ effects: StateEffect.appendConfig.of(extensions) });
}

export function mark(view: EditorView, diagnostics: Diagnostic[]): void {
  const { doc } = view.state;
  // A large file shows only its start.
  const shown = diagnostics.filter(({ range }) => range.start.line <= doc.lines);
  const marks = shown.map((diagnostic) => toMark(doc, diagnostic));
  view.dispatch(setDiagnostics(view.state, marks));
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
