// The matrices of the main run and a rival, one above the other, with the same rows and columns.

import "./matrices.css";

import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";

import { type Run, useQuery } from "../../../engine";
import { optionsText } from "../../../state/options";
import { Select } from "../../../ui";
import type { Span } from "../../shared/matrix/frame";
import { Matrix } from "../../shared/matrix/matrix";
import { joinRows } from "../../shared/matrix/rows";
import { useSelectedColumn } from "../../shared/matrix/use-selected-column";
import type { Moment } from "../../shared/moment";
import { Atoms, byInitial } from "../../shared/names";
import { usePacedExtent } from "../../shared/pace";
import { Swatch } from "../plots/plot";
import type { Rival } from "./runs";

export function Matrices(props: { moment: Moment; others: Rival[] }): JSX.Element | null {
  const [chosen, choose] = useState<number>();
  const ready = props.others.filter(({ run }) => run.task.value && !run.failure.value);
  const rival = ready.find(({ run }) => run.id === chosen) ?? ready[0];
  if (!rival) return null;
  const name =
    ready.length === 1 ? (
      optionsText(rival.run.options)
    ) : (
      <Select
        label="The run of the lower matrix"
        choices={ready.map(({ run }) => ({ value: run.id, label: optionsText(run.options) }))}
        value={rival.run.id}
        onChange={choose}
      />
    );
  return <Pair moment={props.moment} rival={rival} name={name} />;
}

function SetOf({ run, column }: { run: Run; column: number | null }): JSX.Element | null {
  const set = useQuery(run, "selected_at", column === null ? null : [column]);
  return set ? (
    <span class={`phase-${set.phase}`}>
      selects <Atoms atoms={set.atoms} most={4} look={byInitial} /> in iteration {column}
    </span>
  ) : null;
}

function Pair(props: { moment: Moment; rival: Rival; name: JSX.Element | string }): JSX.Element {
  const { moment, rival } = props;
  const ours = useQuery(moment.run, "matrix_rows", [moment.iterations], { polls: true });
  const theirs = useQuery(rival.run, "matrix_rows", [usePacedExtent(rival.run).iterations], {
    polls: true,
  });
  const rows = useMemo(() => ours && theirs && joinRows([ours, theirs]), [ours, theirs]);
  const [span, setSpan] = useState<Span | null>(null);
  const [selected, select] = useSelectedColumn(moment);
  // The page's selection is of the main run alone.
  const [other, selectOther] = useState<number | null>(null);
  const extent = Math.max(ours?.columns ?? 0, theirs?.columns ?? 0);
  // At the end of the main run, a longer rival shows whole.
  const at = moment.at < moment.iterations ? moment.at : Infinity;
  const entries = [
    {
      run: moment.run,
      style: 0,
      name: optionsText(moment.run.options),
      found: ours,
      selected,
      select,
    },
    { ...rival, name: props.name, found: theirs, selected: other, select: selectOther },
  ];
  return (
    <section class="matrices stack" aria-label="The matrices of two runs">
      {entries.map(({ run, style, name, found, selected, select }, place) => (
        <div key={run.id}>
          <p>
            <Swatch style={style} /> <b>{name}</b> <SetOf run={run} column={selected} />
          </p>
          {rows && found && (
            <Matrix
              {...{ run, rows, extent, span, selected }}
              title={`The atoms of each selected set, under ${optionsText(run.options)}`}
              atoms={rows.atoms[place] ?? []}
              columns={found.columns}
              at={Math.min(at, extent)}
              onSpan={setSpan}
              onSelect={select}
            />
          )}
        </div>
      ))}
    </section>
  );
}
