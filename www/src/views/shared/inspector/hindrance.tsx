// Why not this regression: what keeps the selected set and an action from giving a new candidate.

import "./hindrance.css";

import type { JSX } from "preact";
import { useState } from "preact/hooks";

import {
  type ActionId,
  type Attempt,
  type OutcomeFate,
  type SetCard,
  type Unfit,
  useQuery,
} from "../../../engine";
import { count, Search } from "../../../ui";
import { growth, type Moment } from "../moment";
import { Action, Atom, Atoms, Mutex, outcomeText, SetLink } from "../names";

export function Hindrances({ moment, set }: { moment: Moment; set: SetCard }): JSX.Element {
  const [search, setSearch] = useState("");
  const [action, choose] = useState<ActionId | null>(null);
  const query = { set: set.id, at: moment.at, search, action };
  const found = useQuery(moment.run, "hindrances", [query], { refresh: growth(moment) });
  const { items = [], total = 0 } = found?.actions ?? {};
  return (
    <div class="hindrances stack">
      <Search
        label="Search all actions"
        value={search}
        onChange={(text) => {
          setSearch(text);
          choose(null);
        }}
      />
      <div class="row wrap" role="group" aria-label="The action to regress through">
        {items.map(([id, name]) => (
          <button
            type="button"
            class="offer"
            aria-pressed={id === found?.attempt?.id}
            onClick={() => choose(id)}
          >
            <Action name={name} />
          </button>
        ))}
        {total > items.length && <span class="muted">and {count(total - items.length)} more</span>}
      </div>
      {found && total === 0 && (
        <p class="muted">
          {search.trim()
            ? "No ground action matches that search."
            : "No action adds or deletes an atom of this set."}
        </p>
      )}
      {found?.attempt && <Tried attempt={found.attempt} set={set} />}
    </div>
  );
}

function Tried({ attempt, set }: { attempt: Attempt; set: SetCard }): JSX.Element {
  const { items, total } = attempt.outcomes;
  return (
    <div data-testid="hindrance" data-kind={attempt.hindrance.kind}>
      <ul>
        {items.map((fate) => (
          <li>
            {total > 1 ? outcomeText(fate).replace(/^o/, "O") : "Its outcome"} <Fate fate={fate} />.
          </li>
        ))}
        {total > items.length && <li class="muted">{count(total - items.length)} not listed</li>}
      </ul>
      <Result attempt={attempt} set={set} />
    </div>
  );
}

function Fate({ fate: { adds, deletes } }: { fate: OutcomeFate }): JSX.Element {
  if (deletes !== null) {
    return (
      <>
        deletes <Atom name={deletes} />, so it cannot lead into this set
      </>
    );
  }
  if (adds === null) return <>adds nothing that this set needs</>;
  return (
    <>
      can add <Atom name={adds} />
    </>
  );
}

function Cause({ mutex }: { mutex: [string, string] | null }): JSX.Element {
  return mutex ? <Mutex first={mutex[0]} second={mutex[1]} /> : <>a condition cannot be met</>;
}

function Result({ attempt, set }: { attempt: Attempt; set: SetCard }): JSX.Element {
  const { hindrance: found, action } = attempt;
  const head = (text: string): JSX.Element => (
    <b>
      <Action name={action} /> {text}
    </b>
  );
  switch (found.kind) {
    case "no_lead":
      return <p>{head("gives nothing new:")} no outcome brings this set about.</p>;
    case "impossible":
      return (
        <p>
          {head("gives no candidate.")} It needs its precondition and the rest of this set, but{" "}
          <Cause mutex={found.mutex} />.
        </p>
      );
    case "no_witness": {
      const { items, total } = found.sets;
      const isOuter = set.phase === "cyclic" && set.round > 0 && attempt.fair;
      return (
        <>
          <p>
            {head(`has no witness for ${outcomeText(found)}.`)} No set of{" "}
            {isOuter ? "the region before this round" : "the antichain so far"} will do:
          </p>
          <ul>
            {items.map((unfit) => (
              <NoWitness unfit={unfit} />
            ))}
            {total > items.length && <li class="muted">and {count(total - items.length)} more</li>}
          </ul>
        </>
      );
    }
    case "clash":
      return (
        <p>
          {head("gives no candidate.")} Each outcome has a witness, but every combination of them is
          impossible. In the first combination, <Cause mutex={found.mutex} />.
        </p>
      );
    case "covered":
      return (
        <p>
          {head("gives nothing new.")} Every set that it gives is already covered: for example,{" "}
          <Atoms atoms={found.atoms} most={8} /> by <SetLink set={found.by} />.
        </p>
      );
    case "unknown":
      return (
        <p>{head("cannot be explained here:")} it has too many choices, or a recursive rule.</p>
      );
    case "none":
      return (
        <p>
          {head("does give a candidate:")} <Atoms atoms={found.atoms} most={8} />.{" "}
          {found.pooled ? (
            <>
              The pool has <SetLink set={found.pooled} /> for it.
            </>
          ) : (
            "The pool does not have it in this iteration."
          )}
        </p>
      );
  }
}

function NoWitness({ unfit: { set, deleted, mutex } }: { unfit: Unfit }): JSX.Element {
  return (
    <li>
      <SetLink set={set} most={3} />:{" "}
      {deleted === null ? (
        <Cause mutex={mutex} />
      ) : (
        ["the outcome deletes ", <Atom name={deleted} />]
      )}
      .
    </li>
  );
}
