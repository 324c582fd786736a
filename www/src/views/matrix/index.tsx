// The whole run at once, under the timeline.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import { NoPicture } from "../../draw/picture";
import { type Run, useQuery } from "../../engine";
import { work } from "../../state";
import { WithInspector } from "../shared/inspector/beside";
import { Matrix } from "../shared/matrix/matrix";
import { joinRows } from "../shared/matrix/rows";
import { useSelectedColumn } from "../shared/matrix/use-selected-column";
import { type Moment, momentOf } from "../shared/moment";
import { useTurns } from "../shared/pace";
import { Timeline } from "../shared/timeline/timeline";

export function MatrixView({ run }: { run: Run }): JSX.Element {
  const [timed, drawn] = useTurns(run, 2);
  return (
    <div class="matrix-view column fill">
      {timed && <Timeline run={run} />}
      {drawn ? <Sets moment={momentOf(run, drawn, work.iteration.value)} /> : <Reading />}
    </div>
  );
}

function Reading(): JSX.Element {
  return <NoPicture>Reading the sets…</NoPicture>;
}

function Sets({ moment }: { moment: Moment }): JSX.Element {
  const { run } = moment;
  const found = useQuery(run, "matrix_rows", [moment.iterations], { polls: true });
  const rows = useMemo(() => found && joinRows([found]), [found]);
  const [selected, select] = useSelectedColumn(moment);
  return (
    <WithInspector moment={moment}>
      {found && rows ? (
        <Matrix
          run={run}
          title="The atoms of each selected set"
          rows={rows}
          atoms={rows.atoms[0] ?? []}
          columns={found.columns}
          at={moment.at}
          span={work.matrixColumns.value}
          onSpan={(span) => (work.matrixColumns.value = span)}
          selected={selected}
          onSelect={select}
        />
      ) : (
        <Reading />
      )}
    </WithInspector>
  );
}
