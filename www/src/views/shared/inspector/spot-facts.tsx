// What is known of a selected node that is not one of the run's sets: a subset, or a state.

import type { JSX } from "preact";

import { type PhaseCovers, useQuery } from "../../../engine";
import type { Spot } from "../../../state/work";
import { Term } from "../../../ui";
import { growth, type Moment } from "../moment";
import { Atoms, GoTo, Mutex, Selects } from "../names";
import { knowledgeAt, regionName, useTrueRegions } from "../regions";

export function SpotFacts({ moment, spot }: { moment: Moment; spot: Spot }): JSX.Element {
  return spot.kind === "subset" ? (
    <SubsetFacts moment={moment} spot={spot} />
  ) : (
    <StateFacts moment={moment} spot={spot} />
  );
}

function Covers({ covers }: { covers: PhaseCovers[] }): JSX.Element {
  return (
    <ul class="history column">
      {covers.map(({ phase, sets: [cover] }) => {
        return (
          <li key={phase}>
            {cover ? (
              <>
                Covered in <GoTo at={cover.at} /> by <Selects set={cover.by}>a {phase} set</Selects>
                .
              </>
            ) : (
              `No ${phase} ${phase === "cyclic" ? "instruction" : "set"} of this run covers it.`
            )}
          </li>
        );
      })}
    </ul>
  );
}

function SubsetFacts({ moment, spot }: { moment: Moment; spot: Spot }): JSX.Element | null {
  const lattice = useQuery(moment.run, "subset_lattice", [], { refresh: growth(moment) });
  const subset = lattice?.subsets[spot.place];
  if (!subset) return null;
  const { atoms, mutex, initial, covers } = subset;
  return (
    <>
      <p class="inspected-atoms">
        <Atoms atoms={{ items: atoms, total: atoms.length }} />
      </p>
      {initial && <p>Of the atoms in this picture, exactly these are true in the initial state.</p>}
      {mutex && (
        <p>
          It violates a <Term word="mutex" />: <Mutex first={mutex[0]} second={mutex[1]} />.
        </p>
      )}
      <Covers covers={covers} />
    </>
  );
}

function StateFacts({ moment, spot }: { moment: Moment; spot: Spot }): JSX.Element | null {
  const policyOnly = spot.kind === "policy_state";
  const graph = useQuery(moment.run, "state_graph", [policyOnly], { refresh: growth(moment) });
  const found = useTrueRegions(moment, graph);
  const state = graph?.states[spot.place];
  if (!graph || !state) return null;
  const { region, afterwards } = knowledgeAt(graph, state, moment, found[spot.place]);
  return (
    <>
      <p class="inspected-atoms">
        <Atoms atoms={state.facts} most={40} />
      </p>
      <p>
        {state.goal ? "A goal state. " : ""}Its region is{" "}
        <strong>{regionName(region === "kept" ? "hopeful" : region, graph.solution)}</strong>
        {afterwards
          ? ". The run did not need this state, so it was solved separately afterwards."
          : " at this point."}
      </p>
      {state.dropped !== null && (
        <p>
          A round ended without it in <GoTo at={state.dropped} />, so it is not cyclic.
        </p>
      )}
      <Covers covers={state.covers} />
    </>
  );
}
