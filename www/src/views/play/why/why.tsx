// The verdict, explained to someone who knows classical planning and no more.

import type { JSX } from "preact";

import type { ExamplePlay, Run } from "../../../engine";
import { count } from "../../../ui";
import { Delay } from "../names";
import { useProvisional } from "../use-provisional";
import { WhyCyclic } from "./cyclic";
import { PlayCard } from "./example-play";
import { WhyLosing } from "./losing";
import { Shortcuts } from "./shortcuts";
import { WhyWeak } from "./weak";
import { IdleActions, WhyNotAlong } from "./why-not";

export function Why({ run }: { run: Run }): JSX.Element {
  const found = useProvisional(run, (maySearch) => run.query("explanation", maySearch), []);
  const why = found?.answer;
  return (
    <article class="explanation" aria-label="The verdict explained">
      {run.status.value?.verdict === "strong" ? (
        found?.delay && (
          <p class="delay row" role="status">
            Comparing the plays…
          </p>
        )
      ) : (
        <Delay found={found} />
      )}
      {why?.verdict === "strong" && <WhyStrong run={run} {...why} />}
      {why?.verdict === "cyclic" && <WhyCyclic run={run} {...why} />}
      {why?.verdict === "weak" && <WhyWeak run={run} {...why} />}
      {why?.verdict === "losing" && <WhyLosing run={run} reasons={why.reasons} />}
      {why && <Shortcuts run={run} />}
      {why && <IdleActions run={run} />}
    </article>
  );
}

function WhyStrong(props: { run: Run; worst: ExamplePlay; longest: boolean }): JSX.Element {
  const { run, worst, longest } = props;
  const length = count(worst.moves.length, "step");
  if (worst.moves.length === 0) return <p>The goal holds at the start, so no move is needed.</p>;
  const arrives = worst.ending.kind === "goal";
  return (
    <>
      <h3>Whatever the environment does, the rank falls</h3>
      <p>
        The agent chooses each action, and the environment chooses which of its outcomes happens.
        The policy gives each state that it can meet an action and a rank, such that <em>every</em>{" "}
        outcome leads to a lower rank. A rank cannot fall for ever, so every play ends at the goal,
        which has rank 0. It can fall by more than one in a step, so a play may take fewer steps
        than its rank.
      </p>
      <div class="play-cards">
        <PlayCard
          title={longest ? "The worst case" : "Against the adversary"}
          play={worst}
          start="strong"
          against="adversarial"
        >
          {arrives ? `The goal is reached in ${length}. ` : `These are the first ${length}. `}
          {longest
            ? `No choice of outcomes makes this policy take longer${arrives ? "" : " than the whole of this play"}.`
            : "There are too many plays to compare, so the adversary took the outcome that looked farthest from the goal each time."}
        </PlayCard>
      </div>
      <WhyNotAlong run={run} play={worst} />
    </>
  );
}
