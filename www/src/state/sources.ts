// A glance at what texts are, to arrange and to name them. The planner reads them for itself.

import type { Source } from "../engine";

export type Kind = "sas" | "whole" | "domain" | "problem" | "other";

export const GOAL_FILE = "goal.ltlf";

/** A temporal goal is one more of the task's files, so whatever keeps or sends those has it too. */
export function isGoal({ name }: Source): boolean {
  return /\.ltlf$/i.test(name);
}

export function isBlank({ text }: Source): boolean {
  return !/\S/.test(text);
}

export function isSas(text: string): boolean {
  return /^\s*begin_version/i.test(text.slice(0, 1000));
}

/** A large text is not searched through, as that would stall the page. */
function codeOf(text: string): string {
  return text.slice(0, 1_000_000).replace(/;[^\n\r]*/g, "");
}

export function kindOf(text: string): Kind {
  if (isSas(text)) return "sas";
  const code = codeOf(text);
  const domain = /\(\s*define\s*\(\s*domain\b/i.test(code);
  const problem = /\(\s*define\s*\(\s*problem\b/i.test(code);
  if (domain) return problem ? "whole" : "domain";
  return problem ? "problem" : "other";
}

/** Whether the text needs no other file beside it. */
export function isWholeTask(text: string): boolean {
  return ["sas", "whole"].includes(kindOf(text));
}

/** The first domain or problem that the texts define or name. */
export function nameIn(sources: Source[], of: "domain" | "problem"): string | undefined {
  const pattern = new RegExp(`\\(\\s*:?${of}\\s+([^\\s()]{1,200})`, "i");
  const found = sources.map(({ text }) => pattern.exec(codeOf(text.slice(0, 100_000)))?.[1]);
  return found.find(Boolean)?.toLowerCase();
}

/** What a task lacks, if it is a domain or a problem alone. */
export function missingHalf(sources: Source[]): "domain" | "problem" | undefined {
  const [only, other] = sources.filter((source) => !isGoal(source) && !isBlank(source));
  const kind = only && !other && kindOf(only.text);
  return kind === "domain" ? "problem" : kind === "problem" ? "domain" : undefined;
}

export function declaresFairness(sources: Source[]): boolean {
  return sources.some(({ text }) => /\(\s*:fairness/i.test(text.replace(/;.*/g, "")));
}

export function sameTexts(first: Source[], second: Source[]): boolean {
  return first.length === second.length && first.every(({ text }, i) => text === second[i]?.text);
}

export function characters(sources: Source[]): number {
  return sources.reduce((sum, { text }) => sum + text.length, 0);
}

/** Tells texts apart that are not made to collide. */
export function digestOf(texts: string[]): string {
  let hash = 0;
  for (const text of texts) {
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 16777619);
  }
  return `${texts.reduce((sum, { length }) => sum + length, 0)}-${hash >>> 0}`;
}
