// An iteration in plain words.

import type { JSX } from "preact";

import type { SkipCounts, Story, StoryChoice } from "../../../engine";
import { count } from "../../../ui";
import { Action, Atoms, Because, outcomeAmong, Selects, SetLink } from "../../shared/names";

/** Why the selected set may join the antichain. */
export function Claim({ choice }: { choice: StoryChoice }): JSX.Element {
  const { set, regression } = choice;
  const link = <SetLink set={set} most={3} />;
  if (!set.action) {
    return (
      <>
        The {set.phase} phase starts from the goal: any state with {link} has already won.
      </>
    );
  }
  const [first] = regression.terms.items;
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
      {outcomes === 1 ? (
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

/** What follows from the selection. */
export function Consequences({ story }: { story: Story }): JSX.Element {
  const { choice, removed, pooled, skipped } = story;
  const [replaced] = removed.items;
  const [skip] = skipped.items;
  return (
    <>
      {choice && `It joins the antichain with rank ${count(choice.set.rank ?? 0)}`}
      {choice && replaced && removed.total === 1 && (
        <>
          {" "}
          and replaces its superset <SetLink set={replaced} most={2} />
        </>
      )}
      {choice && removed.total > 1 && ` and replaces ${count(removed.total, "superset")}`}
      {choice && ". "}
      {choice?.set.covers_initial && (
        <strong>
          It holds in the initial state, so{" "}
          {story.phase === "strong"
            ? "the task is strong. "
            : "the goal can be reached from there. "}
        </strong>
      )}
      {pooled.total > 0 && `The pool gains ${count(pooled.total, "candidate")}. `}
      {skip && skipped.total === 1 ? (
        <>
          One candidate is skipped, since <Because reason={skip.reason} most={2} />.{" "}
        </>
      ) : (
        skipped.total > 0 &&
        `The run skips ${count(skipped.total, "candidate")}: ${skipCauses(story.skip_counts)}. `
      )}
    </>
  );
}

export function skipCauses({ covered, mutex, not_minimal }: SkipCounts): string {
  const total = covered + mutex + not_minimal;
  const causes = [
    [covered, "already covered"],
    [mutex, "unreachable by a mutex"],
    [not_minimal, "with a subset in the pool"],
  ] as const;
  const parts = causes
    .filter(([amount]) => amount > 0)
    .map(([amount, why]) => `${amount === total ? "all" : count(amount)} ${why}`);
  return parts.join(", ");
}
