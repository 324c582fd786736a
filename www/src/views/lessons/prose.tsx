import type { JSX } from "preact";

/** A lesson's text, with its marks. */
export function Prose({ text }: { text: string }): JSX.Element {
  const pieces = text.split(/(`[^`]+`|\*\*[^*]+\*\*|\*[^*]+\*)/).map((piece) => {
    if (piece.startsWith("`")) return <code>{unbroken(piece.slice(1, -1))}</code>;
    if (piece.startsWith("**")) return <dfn>{piece.slice(2, -2)}</dfn>;
    return piece.startsWith("*") ? <em>{piece.slice(1, -1)}</em> : piece;
  });
  return <>{pieces}</>;
}

/** A line may break between the atoms of a set, and not within one. */
function unbroken(code: string): (string | JSX.Element)[] {
  const pieces = code.split(/(\{?\([^()]*\)\}?)/);
  return pieces.map((piece, at) => (at % 2 === 1 ? <span>{piece}</span> : piece));
}
