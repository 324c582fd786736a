// The page's selection, as a column of the main run's matrix.

import { useRef, useState } from "preact/hooks";

import { type SetId, useQuery } from "../../../engine";
import { work } from "../../../state";
import { selectSet } from "../../../state/watch";
import { growth, type Moment } from "../moment";

export function useSelectedColumn(
  moment: Moment,
): [number | null, (column: number | null) => void] {
  const { run } = moment;
  const set = work.selection.value;
  const found = useQuery(run, "matrix_column", set === null ? null : [set], {
    refresh: growth(moment),
  });
  // A column is selected at once, before its set is known, so that no press of a key is lost.
  const [picked, setPicked] = useState<{ column: number; set?: SetId | null }>();
  const latest = useRef<number | null>(null);

  async function select(column: number | null): Promise<void> {
    latest.current = column;
    setPicked(column === null ? undefined : { column });
    if (column === null) return selectSet(null);
    const own = await run.query("matrix_set", column).catch(() => null);
    if (latest.current !== column) return;
    selectSet(own);
    setPicked({ column, set: own });
  }
  const isPicked = picked && (picked.set === undefined || picked.set === set);
  return [isPicked ? picked.column : (found ?? null), (column) => void select(column)];
}
