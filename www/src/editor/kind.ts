// A glance at what a text is, to arrange the editor's files. The planner reads it for itself.

export type Kind = "sas" | "whole" | "domain" | "problem" | "other";

export function isSas(text: string): boolean {
  return /^\s*begin_version/i.test(text.slice(0, 1000));
}

export function kindOf(text: string): Kind {
  if (isSas(text)) return "sas";
  // A large text is not searched through, as that would stall the page.
  const code = text.slice(0, 1_000_000).replace(/;[^\n\r]*/g, "");
  const domain = /\(\s*define\s*\(\s*domain\b/i.test(code);
  const problem = /\(\s*define\s*\(\s*problem\b/i.test(code);
  if (domain) return problem ? "whole" : "domain";
  return problem ? "problem" : "other";
}

/** Whether the text needs no other file beside it. */
export function isWholeTask(text: string): boolean {
  return ["sas", "whole"].includes(kindOf(text));
}
