// Asks for the cells that are in sight.

import { useEffect, useState } from "preact/hooks";

import { type AtomId, type MatrixBins, type Run, RunEnded } from "../../../engine";
import type { Patch } from "./cells";
import { type Frame, rowAt } from "./frame";

/** No bin is narrower than a pixel, so that none is dropped in the drawing. */
export function binsOf({ span, width }: Frame): MatrixBins {
  return { from: Math.floor(span[0]), to: Math.ceil(span[1]), room: Math.floor(width) };
}

/** One question is on its way at a time, so a drag skips what it has already left. */
export function usePatch(run: Run, atoms: (AtomId | null)[], frame?: Frame): Patch | undefined {
  const [found, setFound] = useState<{ patch?: Patch; atoms: unknown; question: string }>();
  const [busy, setBusy] = useState(false);
  const firstRow = Math.floor(frame?.row ?? 0);
  const end = frame ? Math.ceil(rowAt(frame, frame.top + frame.height)) : 0;
  const part = frame && { bins: binsOf(frame), room: Math.ceil(frame.height) };
  const question = JSON.stringify([part, firstRow, end]);
  useEffect(() => {
    if (!part || busy || (found?.atoms === atoms && found.question === question)) return;
    const rows = atoms.slice(firstRow, end);
    setBusy(true);
    void run
      .query("matrix_tile", { ...part, rows })
      .then((tile): Patch => ({ tile, firstRow, rowCount: rows.length }))
      .catch((error) => void (error instanceof RunEnded || reportError(error)))
      .then((patch) => {
        setFound({ patch, atoms, question });
        setBusy(false);
      });
  }, [busy, atoms, question]);
  return found?.patch;
}
