import type { JSX } from "preact";

import type { ExamplePlay, Risk, Run } from "../../../engine";
import { Names } from "../names";
import { Alternatives } from "./alternatives";
import { howItEnds, PlayCard } from "./example-play";
import { MarkLegend } from "./mark-legend";

interface Props {
  run: Run;
  lost: ExamplePlay;
  won: ExamplePlay;
  /** Null if the run has not asked what fair outcomes would do. */
  risk: Risk | null;
}

export function WhyWeak({ run, lost, won, risk }: Props): JSX.Element {
  const isFatal = risk?.kind === "dead_end";
  return (
    <>
      <h3>The same policy can win or lose</h3>
      <p>
        The agent chooses each action, and the environment chooses which of its outcomes happens. If
        the agent could choose the outcomes too, this would be a classical task, and the first play
        would be its plan. But it cannot.
      </p>
      <MarkLegend run={run} />
      <div class="play-cards">
        <PlayCard title="The agent wins" play={won} start="weak" against="cooperative">
          {howItEnds(won)} {won.ending.kind === "goal" && "So the task is not losing."}
        </PlayCard>
        <PlayCard
          title="The environment wins"
          play={lost}
          start="weak"
          against={isFatal ? "user" : "adversarial"}
        >
          {howItEnds(lost)} {isFatal && "Fair outcomes allow this: bad luck is enough."}
        </PlayCard>
      </div>
      {risk ? <Unavoidable risk={risk} /> : <NotForced />}
      <Alternatives run={run} play={lost} first={isFatal ? lost.moves.length - 1 : undefined} />
    </>
  );
}

function NotForced(): JSX.Element {
  return (
    <>
      <h3>No other policy can force the goal</h3>
      <p>
        A state is strong if some action has <em>only</em> strong outcomes. In a state that is not,
        every action has an outcome that is not strong either. The environment picks that one, every
        time, and so the play never gets to the goal.
      </p>
    </>
  );
}

function Unavoidable({ risk }: { risk: Risk }): JSX.Element {
  return (
    <>
      <h3>No policy avoids the risk</h3>
      {risk.kind === "unfair" && (
        <p>
          This policy never comes to a losing state. But it relies on unfair actions, such as{" "}
          <Names names={risk.actions} />: there the environment may withhold an outcome for ever.
        </p>
      )}
      {risk.kind === "hidden" && (
        <p>
          The policy has too many states to search for a dead end, so the lost play is the
          adversary's, which need not be fair.
        </p>
      )}
      <p>
        In a weak state, every action has an outcome that is weak or losing. The agent can put off
        the risk, by going round in circles or another way. But whatever it does, some play that is
        fair to the fair actions never gets to the goal.
      </p>
    </>
  );
}
