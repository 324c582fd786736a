// Highlighting and completion for a formula of LTLf. The planner reads it for itself.

import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { StreamLanguage } from "@codemirror/language";

import { call, type DeclaredName } from "../engine";
import { work } from "../state";
import { isSas } from "../state/sources";

const OPERATORS: Record<string, string> = {
  F: "now or later",
  G: "from now to the end",
  X: "in the next state",
  WX: "in the next state, if there is one",
  U: "until",
  W: "until, or to the end",
  R: "releases",
  last: "this is the last state",
};
/** A hyphen belongs to a name unless it begins `->`. */
const NAME = String.raw`(?:[^\s()[\]{}<>,;#"&|!~^-]|-(?!>))`;
const TYPED = new RegExp(`${NAME}*$`);
const WHOLE_NAME = new RegExp(`^${NAME}+`);
/** Up to the cursor: `(on a ` or `on(a, `. */
const OPEN_FACTS = [String.raw`\(\s*(${NAME}+)\s([^()]*)$`, String.raw`(${NAME}+)\(([^()]*)$`].map(
  (pattern) => new RegExp(pattern),
);
const MOST_SAS_NAMES = 20_000;

export const goalLanguage = StreamLanguage.define({
  token(stream) {
    if (stream.eatSpace()) return null;
    if (stream.match(/^[#;].*/)) return "comment";
    if (!stream.match(WHOLE_NAME)) return /[()]/.test(stream.next() ?? "") ? "bracket" : "keyword";
    return /^([FGX]+|WX|[NUWRVM]|last)$/.test(stream.current()) ? "controlKeyword" : null;
  },
  languageData: { commentTokens: { line: "#" }, wordChars: "-_" },
});

/** SAS+ declares nothing, so its names are those in its atoms. */
function namesInSas(text: string): DeclaredName[] {
  const names = new Map<string, DeclaredName>();
  for (const [, head = "", rest = ""] of text.matchAll(/^\s*Atom ([^\s(@]+)\((.*)\)/gim)) {
    if (names.size > MOST_SAS_NAMES) break;
    const objects = rest.toLowerCase().match(/[^\s,]+/g) ?? [];
    const detail = objects.map(() => "?").join(" ");
    names.set(`(${head}`, { kind: "predicate", name: head.toLowerCase(), detail });
    for (const name of objects) names.set(name, { kind: "object", name, detail: "" });
  }
  return [...names.values()];
}

async function namesInTask(): Promise<DeclaredName[]> {
  const sas = work.sources.peek().find(({ text }) => isSas(text));
  return sas ? namesInSas(sas.text) : call("declared_names", work.sources.peek());
}

/** The type of each parameter in `?a ?b - room ?c`, or "" if it has none or several. */
function parameterTypes(detail: string): string[] {
  return [...detail.matchAll(/\?[^\s()]*/g)].map(
    ({ index }) => / - ([^\s(]*)/.exec(detail.slice(index))?.[1] ?? "",
  );
}

/** For the next argument of the fact that `before` ends in. Null if it ends in no fact. */
function argumentsFor(before: string, names: DeclaredName[]): Completion[] | null {
  for (const pattern of OPEN_FACTS) {
    const [, head = "", given = ""] = pattern.exec(before) ?? [];
    const isHead = ({ kind, name }: DeclaredName): boolean =>
      kind === "predicate" && name === head.toLowerCase();
    const types = parameterTypes(names.find(isHead)?.detail ?? "");
    if (types.length === 0 || Object.hasOwn(OPERATORS, head)) continue;
    const type = types[given.match(/[^\s,]+/g)?.length ?? 0];
    // Objects of other types come after, since one of those may be a subtype.
    return names
      .filter(({ kind }) => kind === "object" && type !== undefined)
      .map(({ name, detail }) => ({ label: name, detail, boost: detail === type ? 1 : 0 }));
  }
  return null;
}

function factsAndOperators(before: string, names: DeclaredName[]): Completion[] {
  const opening = /\(\s*$/.test(before) ? "" : "(";
  const facts = names
    .filter(({ kind }) => kind === "predicate")
    .map(({ name, detail }) => {
      return { label: name, detail, boost: 1, apply: detail ? `${opening}${name} ` : name };
    });
  return [...facts, ...Object.entries(OPERATORS).map(([label, detail]) => ({ label, detail }))];
}

/** Offers predicates and operators, or inside a fact, objects. */
export async function completeGoal(context: CompletionContext): Promise<CompletionResult | null> {
  const line = context.state.doc.lineAt(context.pos);
  const text = context.state.sliceDoc(Math.max(line.from, context.pos - 250), context.pos);
  if (/[#;]/.test(text)) return null;
  const typed = TYPED.exec(text)?.[0] ?? "";
  const before = text.slice(0, text.length - typed.length);
  const names = await namesInTask();
  const objects = argumentsFor(before, names);
  const options = objects ?? factsAndOperators(before, names);
  // A finished word needs no list, which would take the Enter that is meant to start the run.
  const isFinished = options.some(({ label }) => label === typed);
  const isWanted = typed === "" ? objects !== null || before.endsWith("(") : !isFinished;
  return context.explicit || isWanted ? { from: context.pos - typed.length, options } : null;
}
