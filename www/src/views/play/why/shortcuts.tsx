// The part that the shortcuts of Auto had in the verdict, if they had any.

import { batch } from "@preact/signals";
import type { JSX } from "preact";

import { type Refuted, type Run, type Sum, useQuery } from "../../../engine";
import { work } from "../../../state";
import { Button, count, Table } from "../../../ui";
import { Names } from "../names";

const MOST_NAMES = 3;
const MOST_PREDICATES = 6;

export function Shortcuts({ run }: { run: Run }): JSX.Element | null {
  const refresh = `${run.status.value?.possible} ${run.activity.value}`;
  const found = useQuery(run, "shortcuts", [], { refresh });
  if (!found || found.refutations.length + found.proposed === 0) return null;
  const { refutations, proposed } = found;
  return (
    <>
      <h3>How the planner found out</h3>
      {refutations.map((refuted, place) => (
        <Refutation key={place} {...refuted} />
      ))}
      {proposed > 0 && (
        <p data-testid="proposed">
          Forward searches found paths from reachable states to states that were already covered,
          and proposed {run.activity.value === "running" && "at least "}
          {count(proposed, "set")} along them. Each was built by regression like any other set, so
          the searches changed only the order.
        </p>
      )}
    </>
  );
}

function Refutation({ at, note, sum }: Refuted): JSX.Element {
  function watch(): void {
    batch(() => {
      work.iteration.value = at;
      work.panel.value = "step";
      work.enlarged.value = false;
      work.view.value = "watch";
    });
  }
  return (
    <section class="play-card column" data-testid="refutation">
      <h4>{note.title}</h4>
      <p>{note.text}</p>
      {sum && <Weights {...sum} />}
      <Button small icon="search" onClick={watch}>
        Show in Watch
      </Button>
    </section>
  );
}

/** So that no predicate hides behind the many atoms of another. The last list has all the rest. */
function byPredicate(atoms: string[]): string[][] {
  const lists = new Map<string, string[]>();
  for (const atom of atoms) {
    const predicate = /^(\(not )?[^ ]*/.exec(atom)?.[0] ?? atom;
    const place = lists.has(predicate) || lists.size < MOST_PREDICATES ? predicate : "";
    if (!lists.has(place)) lists.set(place, []);
    lists.get(place)?.push(atom);
  }
  return [...lists.values()];
}

function Weights({ start, needed, weights }: Sum): JSX.Element {
  const unlisted = weights.total - weights.items.length;
  return (
    <>
      <Table aria-label="Weights" columns={["Weight", "of each of these that holds"]}>
        {weights.items.map(({ weight, atoms }) => (
          <tr key={weight}>
            <th scope="row">{count(weight)}</th>
            <td>
              {byPredicate(atoms).map((names) => (
                <div key={names[0]}>
                  <Names names={names} most={MOST_NAMES} />
                </div>
              ))}
            </td>
          </tr>
        ))}
      </Table>
      <p data-testid="sum">
        {unlisted > 0 && `The policy file has ${count(unlisted, "smaller weight")} too. `}
        The sum is <b>{count(start)}</b> at the start, and the goal needs at least{" "}
        <b>{count(needed)}</b>.
      </p>
    </>
  );
}
