// Where the outcomes of the selected instruction lead.

import type { JSX } from "preact";

import type { PolicyGraph, Decision } from "../../engine";
import { work } from "../../state";
import { selectSet } from "../../state/watch";
import { stuckName } from "./clusters";

const MOST_EXITS = 40;

export function Exits(props: { graph: PolicyGraph }): JSX.Element {
  const { nodes, whole, complete } = props.graph;
  const node = nodes.find(({ set }) => set === work.selection.value);
  const target = (to: Decision): JSX.Element | string => {
    if (typeof to === "string") return to === "goal" ? to : stuckName(complete);
    if (to.set === node?.set) return "the same again";
    return (
      <button type="button" class="go-to" onClick={() => selectSet(to.set)}>
        {nodes.find(({ set }) => set === to.set)?.action}
      </button>
    );
  };
  const edges = node?.edges.toSorted((one, other) => one.outcome - other.outcome) ?? [];
  return (
    <section class="policy-exits column-text breaks fill" aria-label="What comes next" tabIndex={0}>
      {node ? (
        <h2>
          After <code>{node.action}</code>
        </h2>
      ) : (
        <p>
          The policy never uses the selected set{whole ? "" : " in the states followed so far"}.
        </p>
      )}
      <ul>
        {edges.slice(0, MOST_EXITS).map(({ name, to }) => (
          <li>
            <span class="muted">{name}</span> → {target(to)}
          </li>
        ))}
        {edges.length > MOST_EXITS && <li>and {edges.length - MOST_EXITS} more</li>}
      </ul>
    </section>
  );
}
