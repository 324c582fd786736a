// Highlighting, indentation and folding for PDDL and SAS+. A text's first word says which it is.

import { foldService, StreamLanguage, type StringStream } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";

export const CONNECTIVES = ["and", "or", "not", "imply", "exists", "forall", "when", "either"];
export const TEMPORAL = `always eventually sometime next weak-next until weak-until release
  at-most-once sometime-after sometime-before`.split(/\s+/);
export const CHOICES = ["oneof", "probabilistic"];
const HEADINGS = ["define", "domain", "problem"];
/** Folding looks no further than this for the end of what a line opens. */
const MAX_FOLD_LINES = 5000;

interface Place {
  format: "pddl" | "sas" | undefined;
  /** What came just before, which tells a keyword or a type from a name. */
  after: string;
  /** For each open bracket, the column at which its lines start. */
  indents: number[];
}

function pddlToken(stream: StringStream, place: Place): string | null {
  if (stream.match(/^;.*/)) return "comment";
  const { after } = place;
  if (!stream.eat(/[()]/)) stream.eatWhile(/[^\s();]/);
  const word = (place.after = stream.current().toLowerCase());
  if (word === "(") place.indents.push(stream.column() + 2);
  if (word === ")") place.indents.pop();
  if (word === "(" || word === ")") return "bracket";
  if (word.startsWith(":")) return "definitionKeyword";
  if (word.startsWith("?")) return "variableName";
  if (word === "-") return "operator";
  if (after === "-") return "typeName";
  if (/^[\d./]+$/.test(word)) return "number";
  if (after !== "(") return null;
  if (CHOICES.includes(word)) return "controlKeyword";
  if (HEADINGS.includes(word)) return "definitionKeyword";
  return CONNECTIVES.includes(word) ? "keyword" : null;
}

function sasToken(stream: StringStream): string | null {
  if (stream.match(/^(begin|end)_\w+/i)) return "definitionKeyword";
  if (stream.match(/^(Negated)?Atom\b|^<none of those>/i)) return "keyword";
  if (stream.match(/^-?\d+(?!\S)/)) return "number";
  if (stream.match(/^_detdup_\d+/i)) return "controlKeyword";
  if (!stream.match(/^\S+?(?=_detdup_\d)/i)) stream.eatWhile(/\S/);
  return null;
}

const language = StreamLanguage.define<Place>({
  startState: () => ({ format: undefined, after: "", indents: [] }),
  token(stream, place) {
    if (stream.eatSpace()) return null;
    place.format ??= stream.match(/^begin_/i, false) ? "sas" : "pddl";
    return place.format === "sas" ? sasToken(stream) : pddlToken(stream, place);
  },
  indent: (place) => place.indents.at(-1) ?? 0,
  languageData: { commentTokens: { line: ";" }, wordChars: "-_?:" },
});

type Fold = { from: number; to: number } | null;

/** From the end of a line to the bracket that closes its first open one, or to its `end_` line. */
function fold({ doc }: EditorState, start: number, from: number): Fold {
  const first = doc.lineAt(start);
  const isBlock = /^\s*begin_/i.test(first.text);
  const last = Math.min(doc.lines, first.number + MAX_FOLD_LINES);
  let depth = 0;
  for (let number = first.number; number <= last; number++) {
    const line = doc.line(number);
    if (isBlock) {
      if (/^\s*end_/i.test(line.text)) return { from, to: line.to };
      continue;
    }
    for (const { 0: bracket, index } of line.text.replace(/;.*/, "").matchAll(/[()]/g)) {
      depth = Math.max(0, depth + (bracket === "(" ? 1 : -1));
      if (depth === 0 && number > first.number) return { from, to: line.from + index };
    }
    if (depth === 0) return null;
  }
  return null;
}

export const planningLanguage: Extension = [language, foldService.of(fold)];
