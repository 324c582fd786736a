import type { JSX } from "preact";

import { Explained, Term } from "../../ui";
import { WORDS, wordOf } from "../../ui/glossary";
import { wordsIn } from "./taught";

interface Props {
  text: string;
  /** What the step has said before. A word explains itself where the step first has it. */
  after?: string[];
  /** In a button, no word can. */
  inert?: boolean;
}

/** A lesson's text, with its marks. */
export function Prose({ text, after = [], inert }: Props): JSX.Element {
  const parts = text.split(/(`[^`]+`|\*\*[^*]+\*\*|\*[^*]+\*)/);
  const pieces = parts.map((piece, at) => {
    if (piece.startsWith("`")) return <code>{unbroken(piece.slice(1, -1))}</code>;
    if (piece.startsWith("**")) {
      const [form, word] = [piece.slice(2, -2), wordOf(piece.slice(2, -2))];
      return <dfn>{word && !inert ? <Term word={word}>{form}</Term> : form}</dfn>;
    }
    const but = inert ? WORDS : [...after, ...parts.slice(0, at)].flatMap(wordsIn);
    const explained = <Explained text={piece.replace(/^\*(.*)\*$/, "$1")} but={but} />;
    return piece.startsWith("*") ? <em>{explained}</em> : explained;
  });
  return <>{pieces}</>;
}

/** A line may break between the atoms of a set, and not within one. */
function unbroken(code: string): (string | JSX.Element)[] {
  const pieces = code.split(/(\{?\([^()]*\)\}?)/);
  return pieces.map((piece, at) => (at % 2 === 1 ? <span>{piece}</span> : piece));
}
