// For the views of the antichains' run: where its policy was improved afterwards.

import "./improved.css";

import type { JSX } from "preact";

import { type Run, useQuery } from "../engine";
import { selectSet } from "../state/watch";
import { count, Table, useMenuClose } from "../ui";

export function Improvements({ run }: { run: Run }): JSX.Element {
  const close = useMenuClose();
  const found = useQuery(run, "policy_changes", [], { polls: true, refresh: run.edition.value });
  const { states = 0, whole, changed = 0, added = 0, replaced } = found ?? {};
  const show = (set: number) => (): void => {
    selectSet(set);
    close();
  };
  return (
    <div class="improvements" aria-busy={!found}>
      <p>
        This view shows the antichains' run, and the policy that they gave. That was then improved,
        for its chance and its cost. World, Policy, Play and the exports have the improved one.
      </p>
      {replaced && (
        <p data-testid="changes">
          Of the {whole ? "" : "first "}
          {count(states, "state")} in which that plays, it has another action in {count(changed)}.
          {added > 0 && ` In ${count(added)} more, the run had none.`}
        </p>
      )}
      {replaced && replaced.total > 0 && (
        <Table aria-label="Changed actions" columns={["The run's set plays", "now played"]}>
          {replaced.items.map(([set, before, after]) => (
            <tr>
              <td>
                <button type="button" class="go-to" title="Select this set" onClick={show(set)}>
                  <code>{before}</code>
                </button>
              </td>
              <td>
                <code>{after}</code>
              </td>
            </tr>
          ))}
        </Table>
      )}
      {replaced && replaced.total > replaced.items.length && (
        <p class="hint">{count(replaced.total - replaced.items.length)} more are left out.</p>
      )}
    </div>
  );
}
