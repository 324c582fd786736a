// A CodeMirror for one key. Rust checks it and says what can come next.

import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { StreamLanguage } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

import { formulaField, type Wiring } from "../../../editor/formula-field";
import { call, type KeyCheck } from "../../../engine";
import { page } from "../../../state";

const language = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^("[^"]*"?|'[^']*'?)/)) return "string";
    if (stream.match(/^[\d.]+(e[+-]?\d+)?/i)) return "number";
    if (stream.match(/^\w+(?=\s*\()/)) return "keyword";
    if (stream.match(/^\w+/)) return null;
    return /[()]/.test(stream.next() ?? "") ? "bracket" : "operator";
  },
});

const theme = EditorView.theme({
  "& .cm-scroller .cm-content": { padding: "0.3rem 0" },
  "& .cm-content .cm-line": { padding: "0 var(--s2)" },
  "& .cm-content .cm-placeholder": { fontFamily: "var(--mono)" },
  ".cm-completionDetail": { fontFamily: "var(--font)", marginLeft: "var(--s3)" },
  "& .cm-tooltip.cm-tooltip-autocomplete > ul > li": { whiteSpace: "normal" },
  "& .cm-tooltip.cm-tooltip-autocomplete > ul": { maxHeight: "18rem", maxWidth: "100%" },
});

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const before = context.state.sliceDoc(0, context.pos);
  const { from, in_pattern, of_action, terms } = await call("complete_key", before);
  const typed = before.slice(from);
  if (in_pattern) {
    const run = page.run.peek();
    const patterns = run?.task.peek()
      ? await run.query(of_action ? "action_patterns" : "atom_patterns", typed).catch(() => [])
      : [];
    return { from, filter: false, options: patterns.map((label) => ({ label })) };
  }
  // A finished word needs no list, which would take the Enter that is meant to start the run.
  const isFinished = terms.some((term) => term.name === typed && !term.function);
  if (!context.explicit && (isFinished || !/^[a-z]/i.test(typed))) return null;
  const options = terms.map(({ name, function: isFunction, meaning }) => ({
    label: name,
    detail: meaning,
    apply: ["matches", "action"].includes(name) ? `${name}("` : isFunction ? `${name}(` : name,
  }));
  return { from, options };
}

export function keyEditorState(wiring: Wiring): EditorState {
  return EditorState.create({
    extensions: [
      theme,
      language,
      formulaField(wiring, complete),
      EditorView.clipboardInputFilter.of((text) => text.replace(/\s*[\r\n]+\s*/g, " ")),
    ],
  });
}

/** Underlines the fault of the key in the editor, or nothing. */
export function markFault(view: EditorView, check: KeyCheck | null): void {
  const within = (place: number): number => Math.min(place, view.state.doc.length);
  const faults = check?.kind === "invalid" ? [check] : [];
  const marks = faults.map(({ from, to, message }) => {
    return { from: within(from), to: within(to), message, severity: "error" as const };
  });
  view.dispatch(setDiagnostics(view.state, marks));
}
