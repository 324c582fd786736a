import type { ComponentChildren } from "preact";

/** Messages quote the user's words in backticks. */
export function withCode(message: string): ComponentChildren {
  return message.split(/`([^`]*)`/).map((part, index) => (index % 2 ? <code>{part}</code> : part));
}
