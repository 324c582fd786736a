// The selected instruction, and where its outcomes lead.

import type { JSX } from "preact";

import { type Decision, type PolicyGraph, type Run, type SetId, useQuery } from "../../engine";
import { CloseButton, count, RegionBadge } from "../../ui";
import { stuckName } from "./clusters";

const MOST_EXITS = 40;

/** A set of the run, or the number of an instruction of the improved policy. */
export interface Selection {
  set: SetId | null;
  select: (set: SetId | null) => void;
}

interface Props {
  graph: PolicyGraph;
  selection: Selection;
}

/** Of an improved policy. It stands in place of the inspector of a set. */
export function Instruction({ run, graph, selection }: Props & { run: Run }): JSX.Element | null {
  const node = graph.nodes.find(({ set }) => set === selection.set);
  const when = useQuery(run, "improved_instruction", node ? [node.set] : null, { refresh: graph });
  if (!node) return null;
  return (
    <section
      class="policy-instruction column-text breaks fill"
      aria-label="Instruction"
      tabIndex={0}
    >
      <header class="spread">
        <RegionBadge region={node.phase}>
          {node.phase}, rank {count(node.rank)}
        </RegionBadge>
        <CloseButton label="Clear the selection" onClick={() => selection.select(null)} />
      </header>
      {when && (
        <p>
          {when.length === 0 ? "Always" : "If "}
          <code>{when.join(" ")}</code> play <code>{node.action}</code>.
        </p>
      )}
      <p class="hint">It was written when the policy was improved, so it is no set of the run.</p>
    </section>
  );
}

export function Exits({ graph, selection }: Props): JSX.Element {
  const { nodes, whole, complete } = graph;
  const node = nodes.find(({ set }) => set === selection.set);
  const target = (to: Decision): JSX.Element | string => {
    if (typeof to === "string") return to === "goal" ? to : stuckName(complete);
    if (to.set === node?.set) return "the same again";
    return (
      <button type="button" class="go-to" onClick={() => selection.select(to.set)}>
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
