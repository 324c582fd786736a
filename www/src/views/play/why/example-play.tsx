import { batch } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";

import type { ExamplePlay, PlayMove, Verdict } from "../../../engine";
import { agent, environment, explaining, follow } from "../../../state/play";
import { Button, count } from "../../../ui";
import { Gap, StepText } from "../history";

/** A long play is shown by so many of its first steps, and as many of its last. */
const ENDS = 4;

type Sides = [typeof agent.value, typeof environment.value];

export function openPlay(moves: PlayMove[], at: number, sides: Sides): void {
  batch(() => {
    follow(moves, at);
    [agent.value, environment.value] = sides;
    explaining.value = false;
  });
}

interface Props {
  title: string;
  play: ExamplePlay;
  start: Verdict;
  against: typeof environment.value;
  children: ComponentChildren;
}

export function PlayCard({ title, play, start, against, children }: Props): JSX.Element {
  const { steps, moves } = play;
  const hidden = steps.length > 2 * ENDS + 1 ? steps.length - 2 * ENDS : 0;
  const rows = (from: number, to?: number): JSX.Element[] =>
    steps.slice(from, to).map((step) => (
      <li class="step">
        <StepText step={step} standing={step.standing} />
        {step.forked && <small>environment's choice</small>}
      </li>
    ));
  return (
    <section class="play-card" aria-label={title}>
      <h4>{title}</h4>
      <ol class="line">
        <li class="step">
          <StepText
            standing={{ region: start, goal: steps.length === 0, rank: null, extra: false }}
          />
        </li>
        {rows(0, ENDS)}
        {hidden > 0 && <Gap>{count(hidden, "more step")}</Gap>}
        {rows(ENDS + hidden)}
      </ol>
      <p>{children}</p>
      <Button small icon="play" onClick={() => openPlay(moves, 0, ["policy", against])}>
        Open in Play
      </Button>
    </section>
  );
}
