// What keys can read of each atom.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";

import { type AtomColumn, useQuery } from "../../engine";
import { LONGEST_TEXT } from "../../state/lab";
import { count, Icon, IconButton, Search } from "../../ui";
import type { Moment } from "../shared/moment";

const PAGE = 50;

const COLUMNS = {
  atom: "Its name. Underlined atoms hold in the initial state",
  h_s: "Its h_max cost from the initial state",
  h_b: "Its h_max cost backwards from the goal, or 0 if it has none",
  potential: "Its part of the paper's potential: max(0, h_s − h_b)",
  h_add: "Its additive cost from the initial state, as the strong phase sees it",
  penalty: "Its drift penalty at the iteration on screen",
} satisfies Record<AtomColumn, string>;

export function AtomTable({ moment }: { moment: Moment }): JSX.Element {
  const asked = useSignal({ search: "", order: "atom" as AtomColumn, descending: false, start: 0 });
  const { search, order, descending, start } = asked.value;
  const table = useQuery(moment.run, "atom_table", [
    { ...asked.value, at: moment.at, count: PAGE },
  ]);
  const { items: rows = [], total: matching = 0 } = table ?? {};
  const change = (changes: Partial<typeof asked.value>): unknown =>
    (asked.value = { ...asked.peek(), start: 0, ...changes });
  const columns = Object.keys(COLUMNS) as AtomColumn[];

  return (
    <div class="lab-page stack">
      <div class="lab-toolbar row wrap">
        <Search
          label="Find atoms"
          maxLength={LONGEST_TEXT}
          value={search}
          onChange={(text) => change({ search: text })}
        />
        <div class="lab-row row wrap">
          <span class="muted">
            {matching > PAGE && `${count(start + 1)} to ${count(start + rows.length)} of `}
            {count(matching, "atom")}
          </span>
          <IconButton
            icon="left"
            label="Earlier atoms"
            disabled={start === 0}
            onClick={() => change({ start: start - PAGE })}
          />
          <IconButton
            icon="right"
            label="Later atoms"
            disabled={start + PAGE >= matching}
            onClick={() => change({ start: start + PAGE })}
          />
        </div>
      </div>
      <div class="lab-table">
        <table class="data figures-table atom-table" aria-label="Atoms">
          <thead>
            <tr>
              {columns.map((column) => (
                <th
                  key={column}
                  scope="col"
                  aria-sort={column !== order ? undefined : descending ? "descending" : "ascending"}
                >
                  <button
                    type="button"
                    class="lab-sort"
                    title={COLUMNS[column]}
                    onClick={() =>
                      change({
                        order: column,
                        descending: column === order ? !descending : column !== "atom",
                      })
                    }
                  >
                    {column}
                    {column === order && <Icon name={descending ? "down" : "up"} />}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row.name}>
                <th scope="row">
                  <code class={row.initial ? "lab-initial" : ""}>{row.name}</code>
                </th>
                {[row.h_s, row.h_b, row.potential, row.h_add, row.penalty].map((value, column) => (
                  <td key={column} class={value === 0 ? "muted" : ""}>
                    {value === null ? "∞" : count(value)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="hint">
        These are the atoms that the goal or a condition reads; no other can be in a set. Underlined
        ones hold in the initial state. ∞ is out of reach even if nothing is deleted; under Auto,
        h_add also does without the actions that no strong policy needs.
      </p>
    </div>
  );
}
