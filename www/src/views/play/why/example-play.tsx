import { batch } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";

import type { ExamplePlay, PlayMove, Verdict } from "../../../engine";
import { work } from "../../../state";
import { follow } from "../../../state/play";
import { Button, type Choice, count } from "../../../ui";
import { Gap, StepText } from "../history";

/** A long play is shown by so many of its first steps, and as many of its last. */
const ENDS = 4;

type Sides = [typeof work.agent.value, typeof work.environment.value];

export function openPlay(moves: PlayMove[], at: number, sides: Sides): void {
  batch(() => {
    follow(moves, at);
    [work.agent.value, work.environment.value] = sides;
    work.explaining.value = false;
  });
}

export const momentsOf = ({ moves }: ExamplePlay): Choice<number>[] =>
  moves.map((_, value) => ({ value, label: moment(value) }));

const moment = (step: number): string =>
  step === 0 ? "at the start" : `after step ${count(step)}`;

export function howItEnds({ ending, moves }: ExamplePlay): string {
  const length = count(moves.length, "step");
  switch (ending.kind) {
    case "goal":
      return `The goal is reached in ${length}.`;
    case "losing":
      return "The play ends in a losing state: from there, no outcomes at all lead to the goal.";
    case "loop":
      return `This is the same state as ${moment(ending.back_to)}. The environment can repeat its choices for ever, and the goal never comes.`;
    case "cut":
      return `The play goes on after these ${length}.`;
  }
}

interface Props {
  title: string;
  play: ExamplePlay;
  /** How many of its moves are left out, and the region after those. */
  from?: number;
  start: Verdict;
  against: typeof work.environment.value;
  children: ComponentChildren;
}

export function PlayCard(props: Props): JSX.Element {
  const { title, play, from: skipped = 0, start, against, children } = props;
  const [steps, moves] = [play.steps.slice(skipped), play.moves];
  const hidden = steps.length > 2 * ENDS + 1 ? steps.length - 2 * ENDS : 0;
  // The steps that come round for ever.
  const loopsFrom = play.ending.kind === "loop" ? play.ending.back_to : Infinity;
  const rows = (from: number, to?: number): JSX.Element[] =>
    steps.slice(from, to).map((step, place) => (
      <li class={skipped + from + place >= loopsFrom ? "step looping" : "step"}>
        <StepText step={step} standing={step.standing} />
        {step.forked && <small>environment's choice</small>}
      </li>
    ));
  return (
    <section class="play-card column" data-region={start} aria-label={title}>
      <h4>{title}</h4>
      <ol class="line">
        <li class="step">
          <StepText
            start={skipped > 0 ? `After step ${count(skipped)}` : undefined}
            standing={{
              region: start,
              open: false,
              goal: steps.length === 0,
              rank: null,
              tier: 0,
            }}
          />
        </li>
        {rows(0, ENDS)}
        {hidden > 0 && <Gap>{count(hidden, "more step")}</Gap>}
        {rows(ENDS + hidden)}
      </ol>
      {play.ending.kind === "loop" && (
        <p class="again">↺ and again from step {count(loopsFrom + 1)}</p>
      )}
      <p>{children}</p>
      <Button small icon="play" onClick={() => openPlay(moves, skipped, ["policy", against])}>
        Open in Play
      </Button>
    </section>
  );
}
