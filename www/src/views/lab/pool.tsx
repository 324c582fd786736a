// The pool as it was after one iteration, and why a set stands where it does.

import type { JSX } from "preact";

import { useQuery } from "../../engine";
import { work } from "../../state";
import { selectSet } from "../../state/watch";
import { LONGEST_SEARCH } from "../../state/work";
import { bind, Button, count, Search } from "../../ui";
import { Inspector } from "../shared/inspector/inspector";
import { type Moment, unsettled } from "../shared/moment";
import { SetLink } from "../shared/names";
import { SetList } from "../shared/set-list/set-list";

export function Pool({ moment }: { moment: Moment }): JSX.Element {
  const { run, at, iterations } = moment;
  const last = Math.max(0, Math.min(at, iterations - 1));
  const selected = useQuery(run, "selected_at", [last], { refresh: unsettled(moment) });
  return (
    <div class="lab-pool">
      <div class="lab-pool-list column">
        {selected && (
          <p>
            Iteration {count(last)} selected <SetLink set={selected} most={3} />
          </p>
        )}
        <Search
          label="Find sets"
          placeholder="Find sets by atom or action"
          maxLength={LONGEST_SEARCH}
          {...bind(work.search)}
        />
        <SetList moment={moment} list="pool" />
      </div>
      {work.selection.value === null ? (
        <div class="placeholder">
          <p>
            Choose a set to see its key term by term and its place in the pool over time, or to
            select it next by hand. Move the timeline back to branch from an earlier iteration.
          </p>
          {selected && (
            <Button onClick={() => selectSet(selected.id)}>Why was the last one selected?</Button>
          )}
        </div>
      ) : (
        <Inspector moment={moment} />
      )}
    </div>
  );
}
