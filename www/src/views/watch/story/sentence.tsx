// An iteration in plain words.

import type { JSX } from "preact";

import type { RoundEnd, SetCard, SkipCounts, Story, StoryChoice } from "../../../engine";
import { isTaught } from "../../../state";
import { count, Explained, Term } from "../../../ui";
import { Action, Atoms, Because, outcomeAmong, Selects, SetLink } from "../../shared/names";
import { outerName, WhyLost } from "../../shared/rounds";

/** Why the selected set may join the antichain. */
export function Claim({ choice }: { choice: StoryChoice }): JSX.Element {
  const { set, regression } = choice;
  const link = <SetLink set={set} most={3} />;
  if (!set.action) {
    return (
      <>
        {starter(set)} starts from the goal: any state with {link} has already won.
      </>
    );
  }
  const first = regression.terms.items.find(({ progress }) => progress);
  const outcomes = regression.outcome_count;
  const into = first && (
    <Selects set={first.witness.id} phase={set.phase}>
      <Atoms atoms={first.atoms} most={2} />
    </Selects>
  );
  return (
    <>
      From any state {set.atoms.total > 0 ? <>with {link}</> : "at all"},{" "}
      <Action name={set.action} />{" "}
      {set.phase === "cyclic" ? (
        <CyclicClaim choice={choice} into={into} />
      ) : outcomes === 1 ? (
        <>
          leads to {into},{" "}
          {set.phase === "strong" ? "which is strong" : "from which the goal can be reached"}.
        </>
      ) : set.phase === "strong" ? (
        <>
          leads to a strong state, <em>whichever</em> outcome happens.
        </>
      ) : (
        <>
          <em>can</em> lead to {into}, if {first && outcomeAmong(first, outcomes)} happens.
        </>
      )}
    </>
  );
}

function starter({ phase, round }: SetCard): string {
  if (phase !== "cyclic") return `The ${phase} phase`;
  return round === 0 ? "The cyclic forward guide" : `Round ${count(round)}`;
}

/** The fair preimage: one outcome makes progress, and the others stay inside. */
function CyclicClaim({ choice, into }: { choice: StoryChoice; into?: JSX.Element }): JSX.Element {
  const { terms, outcome_count: outcomes, progressing, fair } = choice.regression;
  const { round } = choice.set;
  const own = round === 0 ? "the guide" : "this round";
  const first = terms.items.find(({ progress }) => progress);
  if (outcomes === 1)
    return (
      <>
        leads to {into}, which {own} has already reached.
      </>
    );
  if (progressing === outcomes || !first) {
    return (
      <>
        leads to what {own} has already reached, <em>whichever</em> outcome happens
        {fair ? "" : ". An unfair action needs that"}.
      </>
    );
  }
  return (
    <>
      <em>can</em> lead to {into}, if {outcomeAmong(first, outcomes)} happens, and <em>no</em>{" "}
      outcome leaves {round === 0 ? "the guide's sets" : outerName(round)}.
    </>
  );
}

/** What a round has lost, by its first set. The list of changes has the others. */
export function RoundResult({ end }: { end: RoundEnd }): JSX.Element {
  const { round, lost, loses_initial: losesInitial } = end;
  const [first] = lost.items;
  if (!first) return <strong>Round {count(round)} lost nothing, so it is the last. </strong>;
  return (
    <>
      <strong>Round {count(round)} lost</strong>{" "}
      {lost.total > 1 && `${count(lost.total, "set")}, such as `}
      <SetLink set={first.set} most={2} />: <WhyLost loss={first} most={2} />{" "}
      {losesInitial && (
        <strong>The initial state is lost with {lost.total > 1 ? "them" : "it"}. </strong>
      )}
    </>
  );
}

/** Of a set that holds in the initial state. */
function meaningForStart({ phase, round }: SetCard): string {
  if (phase === "strong") return "the task is strong";
  if (phase === "weak") return "the goal can be reached from there";
  return round === 0
    ? "fair outcomes lead from there to the goal"
    : "this round keeps the initial state";
}

/** What follows from the selection. */
export function Consequences({ story }: { story: Story }): JSX.Element {
  const { choice, removed } = story;
  const [replaced] = removed.items;
  const joins = isTaught("antichain") ? "joins the antichain" : "joins the least sets";
  const rank = isTaught("rank") ? ` with rank ${count(choice?.set.rank ?? 0)}` : "";
  return (
    <>
      {choice && <Explained text={`It ${joins}${rank}`} />}
      {choice && replaced && removed.total === 1 && (
        <>
          {" "}
          and replaces its superset <SetLink set={replaced} most={2} />
        </>
      )}
      {choice && removed.total > 1 && ` and replaces ${count(removed.total, "superset")}`}
      {choice && ". "}
      {choice?.set.covers_initial && (
        <strong>It holds in the initial state, so {meaningForStart(choice.set)}. </strong>
      )}
      {isTaught("pool") && <PoolChanges story={story} />}
    </>
  );
}

function PoolChanges({ story }: { story: Story }): JSX.Element {
  const { pooled, pooled_elsewhere: elsewhere, skipped } = story;
  const [skip] = skipped.items;
  return (
    <>
      {pooled.total > 0 && (
        <Explained text={`The pool gains ${count(pooled.total, "candidate")}. `} />
      )}
      {elsewhere.total > 0 &&
        `${count(elsewhere.total, "candidate goes", "candidates go")} to the pool of another phase or round. `}
      {skip && skipped.total === 1 ? (
        <>
          One candidate is <Term word="skipped" />, since <Because reason={skip.reason} most={2} />
          .{" "}
        </>
      ) : (
        skipped.total > 0 && (
          <Explained
            but={["candidate", "pool"]}
            text={`The run skips ${count(skipped.total, "candidate")}: ${skipCauses(story.skip_counts)}. `}
          />
        )
      )}
    </>
  );
}

export function skipCauses({ covered, mutex, not_minimal }: SkipCounts): string {
  const total = covered + mutex + not_minimal;
  const causes = [
    [covered, "already covered"],
    [mutex, isTaught("mutex") ? "unreachable by a mutex" : "unreachable"],
    [not_minimal, "with a subset in the pool"],
  ] as const;
  const parts = causes
    .filter(([amount]) => amount > 0)
    .map(([amount, why]) => `${amount === total ? "all" : count(amount)} ${why}`);
  return parts.join(", ");
}
