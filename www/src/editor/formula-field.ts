// What the fields for one formula share: that of the temporal goal, and that of a key.

import { acceptCompletion, autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import { history, historyKeymap, standardKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { type Command, EditorView, keymap } from "@codemirror/view";

export interface Wiring {
  label: string;
  onChange: (text: string) => void;
  onEnter: () => void;
}

/** Without `shiftEnter`, that does what Enter does. */
export function formulaField(
  { label, onChange, onEnter }: Wiring,
  complete: CompletionSource,
  shiftEnter?: Command,
): Extension {
  function enter(): boolean {
    onEnter();
    return true;
  }
  return [
    history(),
    bracketMatching(),
    autocompletion({ override: [complete], icons: false }),
    keymap.of([
      { key: "Enter", run: enter, shift: shiftEnter ?? enter },
      { key: "Tab", run: acceptCompletion },
      ...standardKeymap,
      ...historyKeymap,
    ]),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged) onChange(state.doc.toString());
    }),
  ];
}
