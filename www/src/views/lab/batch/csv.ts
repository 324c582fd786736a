// A batch as CSV, with one row for each run.

import type { Batch } from "../../../state/lab";
import { particulars } from "../../../state/options";
import { resultOf } from "./runner";

const HEADER =
  "task,key,phases,strategy,options,ending,verdict,iterations,work,seconds,error".split(",");

/** A spreadsheet takes a cell for a formula by its first sign, even between quotes. */
const FORMULA = /^[\s']*[=+\-@＝＋－＠]|^[\t\r\n']/;
/** Or turns it into a number, a date or a truth value. */
const VALUE = /^[\s\d.,:/%$()e-]*\d[\s\d.,:/%$()e+-]*$|^\s*(true|false)\s*$/i;

function cell(value: string | number): string {
  if (typeof value === "number") return String(value);
  const mark = FORMULA.test(value) || VALUE.test(value) ? "'" : "";
  return `"${mark}${value.replaceAll('"', '""')}"`;
}

export function csvOf(batch: Batch): string {
  const { phases, strategy } = batch.plan;
  const switches = particulars(batch.base);
  const settings = [...switches, ...(batch.base.drop_noop_outcomes ? ["no-ops dropped"] : [])];
  const rows = batch.tasks.flatMap((task, row) =>
    batch.keys.flatMap((key, column) => {
      const result = resultOf(batch, row, column);
      if (!result) return [];
      const { ending, verdict, iterations, work, seconds, error } = result;
      const figures = [iterations, work, Number(seconds.toFixed(4))];
      return [
        [task, key, phases, strategy, settings.join("; "), ending, verdict, ...figures, error],
      ];
    }),
  );
  return [HEADER, ...rows].map((row) => `${row.map(cell).join(",")}\r\n`).join("");
}
