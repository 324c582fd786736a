import type { JSX } from "preact";
import { useState } from "preact/hooks";

import type { ExamplePlay, Run } from "../../../engine";
import { Button, count, RegionBadge, RegionMark } from "../../../ui";
import { Change, Delay, Label, Name } from "../names";
import { useFinding } from "../use-finding";
import { openPlay, PlayCard } from "./example-play";

const LEGEND = [
  ["strong", "the goal can be forced"],
  ["weak", "it takes luck"],
  ["losing", "it is out of reach"],
] as const;

const moment = (step: number): string =>
  step === 0 ? "at the start" : `after step ${count(step)}`;

function howItEnds({ ending, moves }: ExamplePlay): string {
  const length = count(moves.length, "step");
  switch (ending.kind) {
    case "goal":
      return `The goal is reached in ${length}. So the task is not losing.`;
    case "losing":
      return "The play ends in a losing state: from there, no outcomes at all lead to the goal.";
    case "loop":
      return `This is the same state as ${moment(ending.back_to)}. The environment can repeat its choices for ever, and the goal never comes.`;
    case "cut":
      return `The play goes on after these ${length}.`;
  }
}

export function WhyWeak(props: { run: Run; lost: ExamplePlay; won: ExamplePlay }): JSX.Element {
  const { run, lost, won } = props;
  return (
    <>
      <h3>The same policy can win or lose</h3>
      <p>
        The agent chooses each action, and the environment chooses which of its outcomes happens. If
        the agent could choose the outcomes too, this would be a classical task, and the first play
        would be its plan. But it cannot.
      </p>
      <ul class="stop-legend" aria-label="Legend">
        {LEGEND.map(([region, meaning]) => (
          <li>
            <RegionMark region={region} /> {region}: {meaning}
          </li>
        ))}
      </ul>
      <div class="play-cards">
        <PlayCard title="The agent wins" play={won} start="weak" against="cooperative">
          {howItEnds(won)}
        </PlayCard>
        <PlayCard title="The environment wins" play={lost} start="weak" against="adversarial">
          {howItEnds(lost)}
        </PlayCard>
      </div>
      <h3>No other policy can force the goal</h3>
      <p>
        A state is strong if some action has <em>only</em> strong outcomes. In a state that is not,
        every action has an outcome that is not strong either. The environment picks that one, every
        time, and so the play never gets to the goal.
      </p>
      <Alternatives run={run} lost={lost} />
    </>
  );
}

function Alternatives({ run, lost }: { run: Run; lost: ExamplePlay }): JSX.Element {
  const firstFork = lost.steps.findIndex(({ forked }) => forked);
  const [chosen, choose] = useState(Math.max(0, firstFork));
  const at = Math.min(chosen, lost.moves.length - 1);
  const found = useFinding(
    run,
    (maySearch) => run.query("alternatives", lost.moves.slice(0, at), maySearch),
    [at, lost],
  );
  const { actions = [], applicable = 0 } = found?.answer ?? {};
  return (
    <section class="play-card alternatives" aria-label="Other actions">
      <label>
        The agent's choices in the lost play,{" "}
        <select value={at} onChange={(event) => choose(event.currentTarget.selectedIndex)}>
          {lost.moves.map((_, step) => (
            <option value={step}>{moment(step)}</option>
          ))}
        </select>
      </label>
      <table class="data">
        <thead>
          <tr>
            <th>If the agent plays</th>
            <th>the environment answers</th>
            <th>which is</th>
          </tr>
        </thead>
        <tbody>
          {actions.map(({ worst, by_policy, successors }) => (
            <tr>
              <td>
                <Name>{worst.step.action}</Name> {by_policy && <small>as the policy does</small>}
              </td>
              <td>
                <Label label={worst.label} />
                <Change change={worst.change} most={4} />{" "}
                {successors === 1 && <small>its only outcome</small>}
              </td>
              <td>
                <RegionBadge region={worst.standing.region} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {applicable > actions.length && (
        <p class="hint">The same holds for {count(applicable - actions.length, "more action")}.</p>
      )}
      <Delay found={found} />
      <Button small icon="play" onClick={() => openPlay(lost.moves, at, ["user", "adversarial"])}>
        Try to beat the adversary
      </Button>
    </section>
  );
}
