import type { JSX } from "preact";

import type { ExamplePlay, Run } from "../../../engine";
import { Alternatives } from "./alternatives";
import { howItEnds, PlayCard } from "./example-play";
import { MarkLegend } from "./mark-legend";

export function WhyCyclic(props: { run: Run; held: ExamplePlay; won: ExamplePlay }): JSX.Element {
  const { run, held, won } = props;
  if (won.moves.length === 0) return <p>The goal holds at the start, so no move is needed.</p>;
  const loops = held.ending.kind === "loop";
  return (
    <>
      <h3>The policy may have to try again, but it cannot lose</h3>
      <p>
        <em>Every</em> outcome of its actions leads to a state where it knows what to do, and{" "}
        <em>some</em> outcome leads nearer the goal. If an action is fair, trying it again and again
        brings that outcome in the end. An unfair action is played only where all its outcomes lead
        nearer.
      </p>
      <MarkLegend run={run} />
      <div class="play-cards">
        <PlayCard title="With luck" play={won} start="cyclic" against="cooperative">
          {howItEnds(won)}
        </PlayCard>
        <PlayCard
          title={loops ? "Held in a loop" : "Against the adversary"}
          play={held}
          start="cyclic"
          against="adversarial"
        >
          {howItEnds(held)} {loops && "That is not fair: with random outcomes the loop would end."}
        </PlayCard>
      </div>
      {run.status.value?.solution === "best" ? (
        <>
          <h3>No policy can force the goal</h3>
          <p>
            In a state that is not strong, every action has an outcome that is not strong either. An
            adversary picks that one, every time.
          </p>
          <Alternatives run={run} play={held} />
        </>
      ) : (
        <p>
          This run did not ask whether the goal can also be forced. The solution “Best”, under
          Options, does.
        </p>
      )}
    </>
  );
}
