// "Why this one?", in the inspector of a set: its key taken apart, its wait, and a pick by hand.

import "./key-facts.css";

import type { JSX } from "preact";

import { type PoolPlace, type Run, type SetId, useQuery, type Why } from "../../../engine";
import { page } from "../../../state";
import { Button, count, Table } from "../../../ui";
import { keyText } from "../reasons";
import { pickByHand } from "../steering";

const MOST_ATOMS = 12;

interface Props {
  run: Run;
  set: SetId;
  /** The iteration on screen. */
  at: number;
}

export function KeyFacts({ run, set, at }: Props): JSX.Element | null {
  const activity = run.activity.value;
  const why = useQuery(run, "why", [set, at], { refresh: activity });
  if (!why) return null;
  // Once a run is done, no iteration follows its last.
  const hasNext = activity !== "done" || at + 1 < (run.status.value?.iterations ?? 0);
  const next = Math.min(at + 1, run.status.value?.iterations ?? 0);
  const name = why.key_name ? `, “${why.key_name}”` : "";
  const pick = (): Promise<void> => pickByHand(run, set, next - 1);
  return (
    <section class="why" aria-label="Why this one?">
      {why.is_candidate && hasNext && (
        <p>
          <Button small variant="primary" disabled={page.stale.value} onClick={pick}>
            Select it in iteration {count(next)}
          </Button>
        </p>
      )}
      <h3 class="label">Its key in iteration {count(why.at)}</h3>
      <p>
        <code>{why.key.key}</code> = <b>{why.key.parts.map(keyText).join(", ")}</b>
        <span class="hint">
          {why.key.in_window && " For now the set's depth is added, to favour sets near the goal."}
          {why.keys_in_turn > 1 &&
            ` The planner switches between ${why.keys_in_turn} keys, and this is the first${name}.`}
        </span>
      </p>
      {why.key.terms.length > 0 && <Terms why={why} />}
      <h3 class="label">Its place in the pool</h3>
      <Wait why={why} at={at} />
    </section>
  );
}

function Terms({ why: { key, atoms } }: { why: Why }): JSX.Element {
  const weight = (atom: number): number =>
    key.terms.reduce((sum, term) => sum + Math.abs(term.by_atom[atom] ?? 0), 0) || 0;
  const hasAtoms = key.terms.some((term) => term.by_atom.length > 0);
  const order = hasAtoms ? [...atoms.keys()].sort((a, b) => weight(b) - weight(a)) : [];
  const row = (atom: number): JSX.Element => (
    <tr key={atom}>
      <th scope="row">{atoms[atom]}</th>
      {key.terms.map(({ by_atom: { [atom]: value } }, term) => (
        <td key={term} class={value ? "" : "muted"}>
          {value === undefined ? "" : termText(value)}
        </td>
      ))}
    </tr>
  );
  return (
    <div class="why-terms" role="group" aria-label="The key by term and atom" tabIndex={0}>
      <Table columns={["", ...key.terms.map(({ text }) => text)]}>
        <tr class="why-total">
          <th scope="row">the set</th>
          {key.terms.map(({ value }, term) => (
            <td key={term}>{termText(value)}</td>
          ))}
        </tr>
        {order.slice(0, MOST_ATOMS).map(row)}
      </Table>
      {order.length > MOST_ATOMS && (
        <details>
          <summary>{count(order.length - MOST_ATOMS, "more atom")}</summary>
          <table class="data">
            <tbody>{order.slice(MOST_ATOMS).map(row)}</tbody>
          </table>
        </details>
      )}
    </div>
  );
}

/** A term can be 0 / 0, though a key's part never is. */
export function termText(value: number): string {
  return Number.isNaN(value) ? "undefined" : keyText(value);
}

function Wait({ why, at }: { why: Why; at: number }): JSX.Element {
  const { places, estimated, waited, has_left: hasLeft } = why;
  const [first, last] = [places[0], places.at(-1)];
  if (waited === 0 && hasLeft) return <p>It left the pool in the iteration that built it.</p>;
  if (waited === 0) return <p>It was built after the last selection.</p>;
  if (!first || !last) {
    return (
      <p>
        It {hasLeft ? "waited" : "has waited"} {count(waited, "iteration")} for its turn in a group
        of the forward guide, where no key has a say.
      </p>
    );
  }
  const about = estimated ? "about " : "";
  const ahead = (place: PoolPlace): string =>
    place.ahead === 0 && !estimated ? "no set" : about + count(place.ahead, "set");
  const most = Math.max(...places.map((place) => place.ahead));
  if (first === last) return <p>It had {ahead(first)} ahead of it, for one iteration.</p>;

  // A long wait is looked at only now and then.
  const peak = (places.length <= last.at - first.at ? "about " : about) + count(most);
  const x = (iteration: number): number => (100 * (iteration - first.at)) / (last.at - first.at);
  const points = places.map((place) => `${x(place.at)},${30 - (28 * place.ahead) / (most || 1)}`);
  return (
    <>
      <p>
        Over {count(last.at - first.at + 1, "iteration")} it had {ahead(first)} ahead of it at
        first, {peak} at the peak, and {ahead(last)} at last.
      </p>
      <svg class="why-wait" viewBox="0 0 100 30" preserveAspectRatio="none" aria-hidden="true">
        <polygon points={`0,30 ${points.join(" ")} 100,30`} />
        <polyline points={points.join(" ")} />
        {first.at <= at && at <= last.at && <path d={`M${x(at)} 0v30`} />}
      </svg>
      <p class="why-axis hint" aria-hidden="true">
        <span>iteration {count(first.at)}</span>
        <span>{count(last.at)}</span>
      </p>
    </>
  );
}
