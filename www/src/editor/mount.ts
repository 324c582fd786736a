// CodeMirror in the page's colours, and within its content security policy.

import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorState, type Extension, StateEffect, type Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import { MAX_EDITABLE_CHARACTERS } from "./files";

const PREVIEW_CHARACTERS = 20_000;

const theme = EditorView.theme({
  "&": { height: "100%", color: "var(--ink)", fontSize: "var(--text-sm)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.55" },
  ".cm-content": { caretColor: "var(--ink)", padding: "var(--s2) 0" },
  ".cm-line": { padding: "0 var(--s2) 0 2px" },
  ".cm-placeholder": { color: "var(--muted)", fontFamily: "var(--font)" },
  ".cm-gutters": { background: "var(--bg)", color: "var(--muted)", border: "none" },
  ".cm-lineNumbers .cm-gutterElement": { padding: "0 0 0 var(--s2)", minWidth: "1.9rem" },
  ".cm-foldGutter span": { padding: "0 3px", opacity: "0.55" },
  ".cm-activeLine": { background: "none" },
  "&.cm-focused .cm-activeLine": { background: "color-mix(in srgb, var(--ink) 5%, transparent)" },
  "&.cm-focused .cm-matchingBracket": {
    background: "var(--accent-soft)",
    outline: "1px solid var(--accent)",
  },
  "&.cm-focused .cm-nonmatchingBracket": { background: "var(--error-soft)" },
  ".cm-foldPlaceholder": {
    background: "var(--sunken)",
    borderColor: "var(--line-strong)",
    color: "var(--muted)",
  },
  ".cm-specialChar": { color: "var(--error)" },
  ".cm-searchMatch": { background: "var(--weak-soft)", outline: "1px solid var(--weak)" },
  ".cm-panels": { background: "var(--sunken)", color: "var(--ink)", borderColor: "var(--line)" },
  ".cm-textfield, .cm-button": {
    background: "var(--surface)",
    color: "var(--ink)",
    border: "1px solid var(--line-strong)",
    borderRadius: "4px",
    fontSize: "var(--text-xs)",
  },
  ".cm-tooltip": {
    maxWidth: "min(28rem, 90vw)",
    background: "var(--surface)",
    border: "1px solid var(--line)",
    borderRadius: "var(--radius)",
    boxShadow: "var(--shadow)",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)", padding: "2px" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "2px 6px", borderRadius: "4px" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": {
    background: "var(--accent-soft)",
    color: "var(--ink)",
  },
  ".cm-completionDetail": { color: "var(--muted)", fontStyle: "normal" },
  ".cm-lintRange": { backgroundImage: "none", textUnderlineOffset: "3px" },
  ".cm-lintRange-error": {
    backgroundColor: "var(--error-soft)",
    textDecoration: "underline wavy var(--error)",
  },
  ".cm-lintRange-warning": { textDecoration: "underline wavy var(--weak)" },
  ".cm-lintRange-info": { textDecoration: "underline dotted var(--muted)" },
  ".cm-diagnosticAction": { background: "var(--ink)", color: "var(--surface)" },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--code-keyword)" },
  { tag: tags.definitionKeyword, color: "var(--code-section)", fontWeight: "600" },
  { tag: tags.controlKeyword, color: "var(--code-choice)", fontWeight: "600" },
  { tag: [tags.variableName, tags.number], color: "var(--code-variable)" },
  { tag: [tags.typeName, tags.string], color: "var(--code-section)" },
  { tag: tags.comment, color: "var(--code-comment)", fontStyle: "italic" },
  { tag: [tags.bracket, tags.operator], color: "var(--muted)" },
]);

/**
 * Text typed over a selection is put in here. Left to itself, Chromium may carry the style of the old
 * text over in a `style` attribute, which the policy forbids.
 */
const typingOver = EditorView.domEventHandlers({
  beforeinput({ inputType, isComposing, data }, view) {
    const { from, to } = view.state.selection.main;
    if (inputType !== "insertText" || isComposing || data === null) return false;
    if (from === to || view.state.readOnly) return false;
    const insert = (): Transaction =>
      view.state.update(view.state.replaceSelection(data), {
        userEvent: "input.type",
        scrollIntoView: true,
      });
    const handlers = view.state.facet(EditorView.inputHandler);
    if (!handlers.some((handle) => handle(view, from, to, data, insert))) view.dispatch(insert());
    return true;
  },
});

/** A state that is given to `setState` later needs this among its extensions. */
const look: Extension = [theme, syntaxHighlighting(colours), typingOver];

/** For a file's text. Of one that is too large to edit, it has the start, to read only. */
export function stateOfFile(text: string, extensions: Extension[]): EditorState {
  const tooLarge = text.length > MAX_EDITABLE_CHARACTERS;
  return EditorState.create({
    doc: tooLarge ? text.slice(0, PREVIEW_CHARACTERS) : text,
    extensions: [look, EditorState.readOnly.of(tooLarge), extensions],
  });
}

/**
 * In a document CodeMirror adds a `<style>` element, which the policy forbids. In a shadow root it
 * uses a constructed style sheet. So `parent` gets one, and can hold nothing else.
 */
export function mountEditor(parent: HTMLElement, state: EditorState): EditorView {
  const root = parent.shadowRoot ?? parent.attachShadow({ mode: "open" });
  const styled = state.update({ effects: StateEffect.appendConfig.of(look) }).state;
  return new EditorView({ parent: root, root, state: styled });
}

/** An empty editor inside `host`, which is there for the caller's own layout effects. */
export function useEditor(): {
  host: RefObject<HTMLDivElement | null>;
  view: RefObject<EditorView | null>;
} {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  useLayoutEffect(() => {
    const mounted = mountEditor(host.current as HTMLElement, EditorState.create());
    view.current = mounted;
    return () => mounted.destroy();
  }, []);
  return { host, view };
}
