// The results of a batch: a cactus plot and a table.

import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";

import type { Batch, Result } from "../../../state/lab";
import { Button, count, download, duration, RegionMark, Segmented, Table } from "../../../ui";
import { Note } from "../note";
import { figure, type Line } from "../plots/chart";
import { Plot, Swatch } from "../plots/plot";
import { csvOf } from "./csv";
import { resultOf } from "./runner";

type Cost = "iterations" | "work" | "seconds";

const COSTS = [
  { value: "iterations", label: "Iterations" },
  { value: "work", label: "Work", title: "The solver's own clock, the same on every machine" },
  { value: "seconds", label: "Seconds", title: "Reading the task included" },
] as const;
/** A logarithmic axis has no 0. */
const LEAST: Record<Cost, number> = { iterations: 1, work: 1, seconds: 0.001 };
const ENDINGS = {
  time: "out of time",
  iterations: "out of iterations",
  memory: "out of memory",
  error: "error",
};

function finished(batch: Batch, key: number): Result[] {
  const column = batch.tasks.map((_, task) => resultOf(batch, task, key));
  return column.filter((result): result is Result => result?.ending === "done");
}

function cactus(batch: Batch, by: Cost): Line[] {
  return batch.keys.map((label, style) => {
    const y = finished(batch, style).map((result) => Math.max(LEAST[by], result[by]));
    y.sort((first, second) => first - second);
    return { label, style, marks: "too", x: y.map((_, index) => index + 1), y };
  });
}

export function Results({ batch }: { batch: Batch }): JSX.Element {
  const [by, setBy] = useState<Cost>("iterations");
  const lines = useMemo(() => cactus(batch, by), [batch, by]);
  const errors = batch.tasks.flatMap((name, task) => {
    const failed = batch.keys.map((_, key) => resultOf(batch, task, key)).find((it) => it?.error);
    return failed ? [`${name}: ${failed.error}`] : [];
  });
  return (
    <section class="batch-results stack" aria-label="Results">
      <div class="lab-toolbar row wrap">
        <Segmented<Cost> label="Cost" choices={COSTS} value={by} onChange={setBy} />
        <Button
          small
          icon="download"
          disabled={batch.results.length === 0}
          onClick={() => download("batch.csv", csvOf(batch), "text/csv")}
        >
          Save as CSV
        </Button>
      </div>
      {lines.some(({ y }) => y.length > 0) && (
        <Plot
          title="Cactus plot"
          hint={`Each key's finished tasks, sorted by ${by}. Lower and further right is better.`}
          lines={lines}
          range={[0.5, batch.tasks.length + 0.5]}
          xLabel="tasks finished"
          logarithmic
        />
      )}
      <div class="lab-table" role="group" aria-label="Table of results" tabIndex={0}>
        <Scores batch={batch} by={by} />
      </div>
      {errors.map((text) => (
        <Note key={text} tone="faulty">
          {text}
        </Note>
      ))}
    </section>
  );
}

function Scores({ batch, by }: { batch: Batch; by: Cost }): JSX.Element {
  const heading = (key: string, style: number): JSX.Element => (
    <>
      <Swatch style={style} marks="too" /> <code>{key}</code>
    </>
  );
  return (
    <Table
      class="figures-table"
      data-testid="batch-table"
      columns={["Task", ...batch.keys.map(heading)]}
      foot={
        <tr>
          <th scope="row">Finished</th>
          {batch.keys.map((key, column) => (
            <td key={key}>
              {finished(batch, column).length} of {batch.tasks.length}
            </td>
          ))}
        </tr>
      }
    >
      {batch.tasks.map((name, task) => {
        const row = batch.keys.map((_, key) => resultOf(batch, task, key));
        return <Row key={task} name={name} row={row} by={by} />;
      })}
    </Table>
  );
}

function Row(props: { name: string; row: (Result | undefined)[]; by: Cost }): JSX.Element {
  const { name, row, by } = props;
  const costs = row.map((result) => (result?.ending === "done" ? result[by] : Infinity));
  const best = costs.every((it) => it === costs[0]) ? null : Math.min(...costs);
  const verdict = row.find((result) => result && result.verdict !== "unknown")?.verdict;
  const format = {
    iterations: count,
    work: (work: number) => figure(work, true),
    seconds: duration,
  };
  return (
    <tr>
      <th scope="row" title={verdict}>
        <RegionMark region={verdict ?? "unknown"} /> {name}
        <span class="visually-hidden">, {verdict ?? "unknown"}</span>
      </th>
      {row.map((result, key) =>
        result?.ending === "done" ? (
          <td key={key} class={result[by] === best ? "batch-best" : ""}>
            {format[by](result[by])}
          </td>
        ) : (
          <td key={key} class="muted">
            {result && ENDINGS[result.ending]}
          </td>
        ),
      )}
    </tr>
  );
}
