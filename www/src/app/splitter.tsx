import type { JSX } from "preact";

import { display } from "../state";
import { TASK_WIDTHS } from "../state/display";
import { rem } from "../ui/dom";

const KEY_STEPS: Record<string, number> = { ArrowLeft: -2, ArrowRight: 2 };

function setWidth(rems: number): void {
  display.taskWidth.value = Math.min(TASK_WIDTHS.most, Math.max(TASK_WIDTHS.least, rems));
}

/** The right edge of the task panel, which can be dragged. */
export function Splitter(): JSX.Element {
  return (
    <div
      class="splitter"
      role="separator"
      tabIndex={0}
      aria-label="Width of the task panel"
      aria-orientation="vertical"
      aria-valuemin={TASK_WIDTHS.least}
      aria-valuemax={TASK_WIDTHS.most}
      aria-valuenow={Math.round(display.taskWidth.value)}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={({ currentTarget, pointerId, clientX }) => {
        if (currentTarget.hasPointerCapture(pointerId)) setWidth(clientX / rem());
      }}
      onDblClick={() => setWidth(TASK_WIDTHS.usual)}
      onKeyDown={(event) => {
        const step = KEY_STEPS[event.key];
        if (step === undefined) return;
        event.preventDefault();
        event.stopPropagation();
        setWidth(display.taskWidth.peek() + step);
      }}
    />
  );
}
