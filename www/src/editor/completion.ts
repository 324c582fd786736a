import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";

import { call, type NameKind } from "../engine";
import { work } from "../state";
import { isSas } from "../state/sources";
import { CHOICES, CONNECTIVES, TEMPORAL } from "./language";

const WORD = /[^\s();]*/;
const SECTIONS = `requirements types constants predicates action parameters precondition effect
  derived domain objects init goal constraints strips typing equality non-deterministic negative-preconditions
  disjunctive-preconditions quantified-preconditions conditional-effects derived-predicates adl`;
const BLOCKS = "version metric variable mutex_group state goal operator rule";

function words(labels: string[]): Completion[] {
  return labels.map((label) => ({ label }));
}

/** Offers what fits the place: a section, a variable, a predicate, a type or an object. */
export async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const word = context.matchBefore(WORD);
  const { doc } = context.state;
  if (!word || (word.text === "" && !context.explicit)) return null;
  if (doc.sliceString(doc.lineAt(word.from).from, word.from).includes(";")) return null;
  const before = doc.sliceString(Math.max(0, word.from - 4000), word.from);
  const options = isSas(doc.sliceString(0, 1000))
    ? words(BLOCKS.split(" ").flatMap((block) => [`begin_${block}`, `end_${block}`]))
    : await pddlOptions(word.text, before);
  return { from: word.from, options, validFor: /^[^\s();]+$/ };
}

async function pddlOptions(word: string, before: string): Promise<Completion[]> {
  if (word.startsWith(":")) return words(SECTIONS.split(/\s+/).map((name) => `:${name}`));
  if (word.startsWith("?")) {
    const definition = before.split(/\(\s*:/).at(-1) ?? "";
    return words([...new Set(definition.match(/\?[^\s();]+/g))]);
  }
  if (/\(\s*$/.test(before)) {
    const isTimed = /^(goal|constraints)\b/i.test(before.split(/\(\s*:/).at(-1) ?? "");
    const heads = [...CONNECTIVES, ...(isTimed ? TEMPORAL : CHOICES)];
    return [...(await declared("predicate")), ...words(heads)];
  }
  return declared(/\s-\s+$/.test(before) ? "type" : "object");
}

async function declared(wanted: NameKind): Promise<Completion[]> {
  const names = await call("declared_names", work.sources.peek());
  return names
    .filter(({ kind }) => kind === wanted)
    .map(({ name, detail }) => ({ label: name, detail, boost: 1 }));
}
