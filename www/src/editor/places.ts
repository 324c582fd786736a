import type { Text } from "@codemirror/state";

import type { TextPlace, TextPosition } from "../engine";

/** By line and column, since the editor counts a CRLF as one character and the source as two. */
function offsetOf(doc: Text, { line, column }: TextPosition): number {
  if (line > doc.lines) return doc.length;
  const { from, text } = doc.line(line);
  return from + [...text.slice(0, 2 * column)].slice(0, column - 1).join("").length;
}

export function rangeOf(doc: Text, { range }: TextPlace): { from: number; to: number } {
  return { from: offsetOf(doc, range.start), to: offsetOf(doc, range.end) };
}
