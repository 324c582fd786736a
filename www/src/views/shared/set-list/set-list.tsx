// One long list of sets. Only the rows in sight exist, and the worker serves them by windows.

import "../column.css";
import "./set-list.css";

import type { JSX } from "preact";
import { useId, useLayoutEffect, useState } from "preact/hooks";

import { type ListRow, type SetList as ListName, useQuery } from "../../../engine";
import { isTaught, work } from "../../../state";
import { selectSet } from "../../../state/watch";
import { compact, count, Explained } from "../../../ui";
import { type Moment, selectedAt, statusAt, unsettled } from "../moment";
import { setText } from "../names";
import { keyText } from "../reasons";
import { useScroller } from "./scroller";

/** As in `.set-row`. */
const ROW_REMS = 2.75;
/** Rows just out of sight, for a small scroll and for the arrow keys. */
const SPARE = 2;

const TITLES: Record<ListName, [string, string]> = {
  antichain: ["Antichain", "newest first"],
  pool: ["Pool", "least key first"],
  instructions: ["Instructions", "lowest rank wins"],
};

interface Props {
  moment: Moment;
  list: ListName;
  /** Whether it folds up to its heading where the column is short. */
  yields?: boolean;
  /** Called when the reader turns to this list, or selects one of its rows anywhere. */
  onUse?: () => void;
}

export function SetList({ moment, list, yields, onUse }: Props): JSX.Element {
  const id = useId();
  const [length, setLength] = useState(0);
  const scroller = useScroller(length, ROW_REMS);
  const query = { list, phase: work.phase.value, at: moment.at, search: work.search.value };
  const from = Math.max(0, scroller.first - SPARE);
  const wanted = scroller.visible + 2 * SPARE;
  const answer = useQuery(moment.run, "set_list", [query, from, wanted], {
    refresh: unsettled(moment),
  });
  const { rows = [], start = 0, matching = 0, at = 0 } = answer ?? {};
  useLayoutEffect(() => setLength(matching), [matching]);
  const chosen = rows.findIndex(({ set }) => set.id === work.selection.value);
  useLayoutEffect(() => void (chosen >= 0 && onUse?.()), [chosen >= 0, work.selection.value]);

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape" && work.selection.value !== null) {
      event.preventDefault();
      selectSet(null);
    }
    if (step === undefined) return;
    event.preventDefault();
    const next = chosen < 0 ? scroller.first - start : chosen + step;
    const row = rows[next];
    if (!row) return;
    selectSet(row.set.id);
    scroller.reveal(start + next);
  }

  const [title, order] = TITLES[list];
  const isRanked = list !== "instructions" || isTaught("rank");
  const isCyclic = answer?.phase === "cyclic";
  const home =
    isCyclic &&
    list !== "instructions" &&
    (answer.round > 0 ? `round ${count(answer.round)}` : "the guide's");
  const empty =
    isCyclic && list === "instructions"
      ? "None yet. Cyclic sets become instructions only once they are proved, as when a round loses no set."
      : "Empty.";
  const filtered = answer && matching < answer.length;
  return (
    <section
      class={`set-list column phase-${answer?.phase} ${yields ? "yields" : ""}`}
      data-testid={list}
      data-at={answer?.at}
      data-length={answer?.length}
    >
      <header class="column-heading row">
        <h2 id={id}>
          <Explained text={title} />
        </h2>
        <span class="amount">
          {filtered && `${count(matching)} of `}
          {count(answer?.length ?? 0)}
        </span>
        <span class="muted">{home || (isRanked && <Explained text={order} />)}</span>
        {yields && (
          <button type="button" class="go-to" aria-label={`Show the ${list}`} onClick={onUse}>
            Show
          </button>
        )}
      </header>
      <div
        class="set-rows fill"
        ref={scroller.box}
        role={rows.length > 0 ? "listbox" : "group"}
        tabIndex={0}
        aria-labelledby={id}
        aria-activedescendant={chosen < 0 ? undefined : `${id}-${start + chosen}`}
        onScroll={scroller.onScroll}
        onKeyDown={onKeyDown}
      >
        {answer && rows.length === 0 && <p class="muted">{filtered ? "No set matches." : empty}</p>}
        <div style={{ height: `${scroller.height}px` }}>
          {rows.map((row, index) => (
            <div
              key={index}
              id={`${id}-${start + index}`}
              class="set-row"
              role="option"
              aria-selected={index === chosen}
              aria-posinset={start + index + 1}
              aria-setsize={matching}
              title={setText(row.set.atoms, 40)}
              style={{ top: `${scroller.topOf(start + index)}px` }}
              onClick={() => selectSet(row.set.id)}
            >
              <Row row={row} at={at} />
            </div>
          ))}
        </div>
      </div>
    </section>
  );
}

/** Parts of a key that are 0 at its end are mostly parts that it does not have. */
function keyParts(key: number[]): string {
  const length = Math.max(1, key.findLastIndex((part) => part !== 0) + 1);
  const brief = (part: number): string => (Math.abs(part) < 1e6 ? keyText(part) : compact(part));
  return key.slice(0, length).map(brief).join(", ");
}

function Row({ row: { set, key }, at }: { row: ListRow; at: number }): JSX.Element {
  const status = statusAt(set, at);
  const pooled = status === "pooled";
  const isRanked = !pooled && isTaught("rank");
  const isNew = (pooled ? set.pooled : selectedAt(set.latest)) === at;
  return (
    <>
      <span class={`status-mark ${status}`}>
        {isRanked && <span class="visually-hidden">rank </span>}
        {isRanked && count(set.rank ?? 0)}
      </span>
      <span class={`row-atoms clipped ${set.atoms.total > 2 ? "long" : ""}`}>
        {setText(set.atoms, 5)}
      </span>
      <span class="row-facts">
        <span class="row-action clipped">{set.action ?? "the goal"}</span>
        {isNew && <span class="row-new">new</span>}
        {status === "removed" && <span>replaced</span>}
        {set.atoms.total > 2 && !pooled && !isNew && <span>{count(set.atoms.total, "atom")}</span>}
        {pooled && <span>key {keyParts(key)}</span>}
      </span>
    </>
  );
}
