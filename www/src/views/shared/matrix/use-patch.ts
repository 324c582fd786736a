// Asks for the cells that are in sight.

import { type AtomId, type MatrixBins, type Run, useAnswer } from "../../../engine";
import type { Patch } from "./cells";
import { type Frame, rowAt } from "./frame";

/** No bin is narrower than a pixel, so that none is dropped in the drawing. */
export function binsOf({ span, width }: Frame): MatrixBins {
  return { from: Math.floor(span[0]), to: Math.ceil(span[1]), room: Math.floor(width) };
}

export function usePatch(run: Run, atoms: (AtomId | null)[], frame?: Frame): Patch | undefined {
  const firstRow = Math.floor(frame?.row ?? 0);
  const end = frame ? Math.ceil(rowAt(frame, frame.top + frame.height)) : 0;
  const part = frame && { bins: binsOf(frame), room: Math.ceil(frame.height) };
  const ask = async (): Promise<Patch | undefined> => {
    const rows = atoms.slice(firstRow, end);
    const tile = part && (await run.query("matrix_tile", { ...part, rows }));
    return tile && { tile, firstRow, rowCount: rows.length };
  };
  return useAnswer([run], ask, [atoms, JSON.stringify([part, firstRow, end])]);
}
