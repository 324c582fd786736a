// Dragging, pinching and the wheel, as changes to the part of a matrix that is in sight.

import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import { listen } from "../../../draw/gestures";
import { columnAt, type Frame, type Span, zoomSpan } from "./frame";

interface Handlers {
  frame: Frame | undefined;
  /** Returns the span as it was granted. */
  onSpan: (span: Span) => Span;
  onRow: (row: number) => void;
}

export function useGestures(svg: RefObject<SVGSVGElement | null>, handlers: Handlers): void {
  const latest = useRef(handlers);
  latest.current = { ...handlers };
  useLayoutEffect(() => {
    if (!svg.current) return;
    // Only the change from one transform to the next is used, since keys move the matrix too.
    let last = zoomIdentity;
    const onZoom = ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>): void => {
      const { frame, onSpan, onRow } = latest.current;
      const factor = transform.k / last.k;
      const [shift, drop] = [transform.x - factor * last.x, transform.y - last.y];
      last = transform;
      if (!frame) return;
      const [from = 0, to = 0] = [frame.left, frame.left + frame.width].map((x) =>
        columnAt(frame, (x - shift) / factor),
      );
      const isTooNear = factor > 1 && to - from < 1;
      const near = (): Span => zoomSpan(frame.span, factor, columnAt(frame, shift / (1 - factor)));
      const row = factor === 1 ? frame.row - drop / frame.rowHeight : frame.row;
      // Another event may come before the next frame is drawn.
      latest.current.frame = { ...frame, span: onSpan(isTooNear ? near() : [from, to]), row };
      onRow(row);
    };
    const hasRows = (): boolean => (latest.current.frame?.lastRow ?? 0) > 0;
    listen(svg.current, zoom<SVGSVGElement, unknown>().on("zoom", onZoom), hasRows);
  }, [svg]);
}
