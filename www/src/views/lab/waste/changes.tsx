// The waste of the run on screen against that of the baseline.

import type { JSX } from "preact";

import { type Run, type Waste, useAnswer } from "../../../engine";
import { work } from "../../../state";
import { optionsText } from "../../../state/options";
import { count } from "../../../ui";
import { Note } from "../note";
import { Blame, type Kind, KINDS, type Row } from "./blame";
import { totalOf, useWaste } from "./use-waste";

const MOST_ROWS = 12;
const HINTS = {
  actions: "Wasted selections in each run, with the greatest change first.",
  atoms: "Of the atoms that are blamed in either run.",
};

function signed(change: number): string {
  return (change > 0 ? "+" : change < 0 ? "−" : "") + count(Math.abs(change));
}

/** The culprits of either run, with their waste in both. */
async function rowsOf(runs: [Run, Run], wastes: Waste[]): Promise<Record<Kind, Row[]>> {
  const namesOf = (kind: Kind): string[] => [
    ...new Set(wastes.flatMap((waste) => waste[kind].map(({ name }) => name))),
  ];
  const [before, now] = await Promise.all(
    runs.map((run) =>
      run.query("wasted_by", work.groupWaste.peek(), namesOf("actions"), namesOf("atoms")),
    ),
  );
  function rows(kind: Kind): Row[] {
    const all = namesOf(kind).map((name, place) => {
      const [from, to] = [before?.[kind][place] ?? 0, now?.[kind][place] ?? 0];
      return {
        name,
        size: Math.abs(to - from),
        cells: [count(from), count(to), signed(to - from)],
      };
    });
    all.sort((first, second) => second.size - first.size);
    const most = Math.max(1, all[0]?.size ?? 0);
    return all.slice(0, MOST_ROWS).map(({ size, ...row }) => ({ ...row, bar: size / most }));
  }
  return { actions: rows("actions"), atoms: rows("atoms") };
}

export function Changes(props: { run: Run; waste: Waste; baseline: Run }): JSX.Element {
  const { run, waste, baseline } = props;
  const theirs = useWaste(baseline);
  const rows = useAnswer([], async () => theirs && rowsOf([baseline, run], [theirs, waste]), [
    theirs,
    waste,
  ]);
  const [failure, isOver] = [baseline.failure.value, baseline.over.value];
  if (failure) return <Note tone="faulty">The baseline failed: {failure.message}</Note>;
  if (!isOver) return <p class="muted">The baseline is running…</p>;
  if (!theirs) return <p class="muted">The baseline has no selections to compare.</p>;
  const { needed, wasted } = totalOf(theirs);
  return (
    <>
      <p data-testid="waste-baseline">
        The baseline, {optionsText(baseline.options)},{" "}
        {baseline.activity.value !== "done" && "was cut off, and so far "}needs{" "}
        <b>
          {theirs.is_partial && "at least "}
          {count(needed)} of {count(needed + wasted, "selection")}
        </b>
        .
      </p>
      {rows && rows.actions.length > 0 && (
        <div class="waste-tables">
          {KINDS.map((kind) => (
            <Blame
              key={kind}
              run={run}
              waste={waste}
              kind={kind}
              columns={["baseline", "this run", "change"]}
              rows={rows[kind]}
              hint={HINTS[kind]}
            />
          ))}
        </div>
      )}
    </>
  );
}
