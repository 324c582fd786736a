// The selected set: its atoms, its history, and how it was regressed.

import "../column.css";
import "./inspector.css";

import type { JSX } from "preact";
import { useState } from "preact/hooks";

import { type SetCard, type SetDetails, useQuery } from "../../../engine";
import { isTaught, work } from "../../../state";
import { selectedSpot, selectSet, showDerivation, showNeighbourhood } from "../../../state/watch";
import { Button, CloseButton, count, Explained, RegionBadge } from "../../../ui";
import { lazy } from "../../../ui/lazy";
import { Formula, FormulaNotes } from "../formula";
import { Group, setWithAction } from "../group";
import { growth, type Moment, selectedAt, STATUS_NAMES, statusAt } from "../moment";
import { Action, Atoms, Because, byInitial, GoTo, SetLink } from "../names";
import { choiceReason } from "../reasons";
import { homeName, WhyLost } from "../rounds";
import { KeyFacts } from "./key-facts";
import { SpotFacts } from "./spot-facts";

/** More atoms than this come after the other facts, which they would push out of sight. */
const FEW_ATOMS = 5;

export function Inspector({ moment }: { moment: Moment }): JSX.Element | null {
  const [set, spot] = [work.selection.value, selectedSpot()];
  const details = useQuery(moment.run, "set_details", set === null ? null : [set], {
    refresh: growth(moment),
  });
  if (set === null && !spot) return null;
  const title = spot ? (spot.kind === "subset" ? "subset" : "state") : "set";
  return (
    <section class="inspector column" aria-label="Selection" data-testid="inspector">
      <header class="column-heading row">
        <h2>Selected {title}</h2>
        <CloseButton label="Clear the selection" onClick={() => selectSet(null)} />
      </header>
      <div class="column-text fill" role="group" aria-label="About the selection" tabIndex={0}>
        {spot && <SpotFacts moment={moment} spot={spot} />}
        {spot && details && <h3 class="label">The set that covers it</h3>}
        {details === null && <p class="muted">This run has not built that set.</p>}
        {details && <SetFacts moment={moment} details={details} />}
      </div>
    </section>
  );
}

function SetFacts({ moment, details }: { moment: Moment; details: SetDetails }): JSX.Element {
  const { set, regression } = details;
  const status = statusAt(set, moment.at);
  const isRanked = (selectedAt(set.latest) ?? Infinity) <= moment.at;
  // A cyclic set that is not proved says nothing of its states, so it does not get their badge.
  const isTentative = set.phase === "cyclic" && (set.proved ?? Infinity) > moment.at;
  const isLost = (details.loss?.at ?? Infinity) <= moment.at;
  const isLarge = set.atoms.total > FEW_ATOMS;
  return (
    <div class={`phase-${set.phase}`}>
      <p class="inspected-atoms">
        <Atoms atoms={set.atoms} most={isLarge ? 3 : Infinity} look={byInitial} />
      </p>
      <p>
        <RegionBadge region={isTentative ? "unknown" : set.phase}>
          {isTentative ? (isLost ? "lost" : "not proved") : set.phase}
        </RegionBadge>{" "}
        <Explained text={STATUS_NAMES[status]} />
        {set.phase === "cyclic" && ` (${homeName(set)})`}
        {isRanked && isTaught("rank") && <Explained text={`, rank ${count(set.rank ?? 0)}`} />}
        <Explained text={`, depth ${count(details.depth)}`} />
      </p>
      <p>
        {set.action ? (
          <>
            Action: <Action name={set.action} />.{" "}
          </>
        ) : (
          "A set of the goal. "
        )}
        <span class="muted">
          {set.covers_initial
            ? "It holds in the initial state."
            : set.atoms.items.some((atom) => atom.initial) &&
              "Underlined atoms hold in the initial state."}
        </span>
      </p>
      <History details={details} />
      <p class="inspector-buttons wrap">
        <Button small onClick={() => showNeighbourhood(set.id)}>
          Show its neighbourhood
        </Button>
        <Button small onClick={() => showDerivation(set.id)}>
          Show its derivation
        </Button>
      </p>
      {isLarge && (
        <>
          <h3 class="label">Its {count(set.atoms.total, "atom")}</h3>
          <p>
            <Atoms atoms={set.atoms} look={byInitial} />
          </p>
        </>
      )}
      <h3 class="label">
        <Explained text="Regression and witnesses" />
      </h3>
      <Formula set={set} regression={regression} />
      <FormulaNotes regression={regression} />
      <Group title="It replaces" sample={details.replaces}>
        {setWithAction}
      </Group>
      <Group title="It is a witness of" sample={details.witness_of}>
        {setWithAction}
      </Group>
      {isTaught("mutex") && <WhyNotRegression moment={moment} set={set} />}
      <KeyFacts run={moment.run} set={set.id} at={moment.at} />
    </div>
  );
}

const Hindrances = lazy(async () => (await import("./hindrance")).Hindrances);

function WhyNotRegression({ moment, set }: { moment: Moment; set: SetCard }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <details class="other-regression" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>Why not another regression?</summary>
      {isOpen && <Hindrances key={set.id} moment={moment} set={set} />}
    </details>
  );
}

function History({ details }: { details: SetDetails }): JSX.Element {
  const { set, why, skip, replaced_by: replacer, loss } = details;
  const { latest } = set;
  const selected = selectedAt(latest);
  return (
    <ul class="history column">
      <li>
        Pooled in <GoTo at={set.pooled} />
        {latest.kind === "pooled" && ", and never selected"}.
      </li>
      {selected !== null && (
        <li>
          Selected in <GoTo at={selected} />.{" "}
          {why && <span class="muted">{choiceReason(why)[1]}</span>}
        </li>
      )}
      {latest.kind === "skipped" && skip && (
        <li>
          Skipped in <GoTo at={latest.at} />, since <Because reason={skip} />.
        </li>
      )}
      {latest.kind === "removed" && replacer && (
        <li>
          Replaced in <GoTo at={latest.at} /> by its subset <SetLink set={replacer} />.
          {set.proved !== null && " It stays in the policy."}
        </li>
      )}
      {set.phase === "cyclic" && set.proved !== null && (
        <li>
          Proved in <GoTo at={set.proved} />, when{" "}
          {set.round > 0
            ? "its round ended without losing a set"
            : "the last set of its group was selected"}
          .
        </li>
      )}
      {loss && (
        <li>
          Lost by round {count(loss.round)}, in <GoTo at={loss.at} />:{" "}
          <WhyLost loss={loss} most={6} />
        </li>
      )}
    </ul>
  );
}
