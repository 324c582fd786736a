// The timeline's keys, which work wherever the focus is not on something that uses them itself.

import type { Milestone } from "../../../engine";
import { work } from "../../../state";
import { SPEEDS } from "../../../state/work";
import type { Transport } from "./transport";

export const JUMP_KEYS: Record<Milestone, string> = {
  removal: "r",
  skip: "s",
  phase: "p",
  event: "e",
};

const TEXT_ENTRY =
  "textarea, select, input:not([type=range], [type=checkbox], [type=radio]), dialog, [role=menu]";
const USES_SPACE = "button, summary, a, input:not([type=range])";
const USES_ARROWS = "input, [role=tab], [role=radio], [role=separator]";

function commandFor(
  transport: Transport,
  event: KeyboardEvent,
  target: Element,
): (() => void) | undefined {
  const { key, shiftKey } = event;
  const faster = (factor: number): void => {
    work.speed.value = Math.min(SPEEDS.most, Math.max(SPEEDS.least, work.speed.value * factor));
  };
  const kinds = Object.keys(JUMP_KEYS) as Milestone[];
  const jump = kinds.find((kind) => JUMP_KEYS[kind] === key.toLowerCase());
  if (jump) return () => transport.jump(jump, !shiftKey);
  if (key === "[" || key === "]") return () => faster(key === "]" ? 2 : 0.5);
  if (key === "," || key === ".") return () => transport.step(key === "." ? 1 : -1);
  if (key === " ") return target.closest(USES_SPACE) ? undefined : () => transport.toggle();
  if (target.closest(USES_ARROWS) && !target.closest(".track")) return undefined;
  const stride = shiftKey ? 10 : 1;
  if (key === "ArrowLeft") return () => transport.step(-stride);
  if (key === "ArrowRight") return () => transport.step(stride);
  if (key === "Home") return () => transport.go(0);
  if (key === "End") return () => transport.go(Infinity);
  return undefined;
}

export function handleKey(transport: Transport, event: KeyboardEvent): void {
  const target = event.composedPath()[0];
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  if (!(target instanceof Element) || target.closest(TEXT_ENTRY)) return;
  if (target instanceof HTMLElement && target.isContentEditable) return;
  const command = commandFor(transport, event, target);
  if (!command) return;
  event.preventDefault();
  command();
}
