// The steps of a play as stops on a line, and the history, which can be rewound and branched.

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import {
  type Board,
  type PlayMove,
  type PlayStep,
  type Run,
  type Standing,
  useQuery,
} from "../../engine";
import { isTaught, page, work } from "../../state";
import { follow, goTo, sameMove, sharedMoves } from "../../state/play";
import { BLANK } from "../../state/work";
import { Button, count, Term } from "../../ui";
import { Change, Label, Name, Names, rankText, Stop } from "./names";

/** So many steps are listed on each side of the present one. */
const REACH = 40;

/** Without a step, it is the start. */
export function StepText(props: {
  step?: PlayStep;
  start?: string;
  standing: Standing;
}): JSX.Element {
  const { step, start = "Start", standing } = props;
  return (
    <>
      <Stop standing={standing} />
      <span class="step-text">
        {step ? (
          <>
            <span>
              <b>
                <Name>{step.action}</Name>
              </b>{" "}
              <Label label={step.label} />
            </span>
            <Change change={step.change} most={2} />
          </>
        ) : (
          <b>{start}</b>
        )}
      </span>
    </>
  );
}

export function Gap({ children }: { children: ComponentChildren }): JSX.Element {
  return <li class="gap">{children}</li>;
}

interface Props {
  run: Run;
  board: Board;
  onLeave: () => void;
}

export function History({ run, board, onLeave }: Props): JSX.Element {
  const { steps, at } = board;
  const { moves, branches } = work.history.value;
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => keepInSight(list.current), [at]);

  const [first, last] = [Math.max(0, at - REACH), Math.min(steps.length, at + REACH)];
  const partings = branches.map((line) => ({ line, at: sharedMoves(moves, line) }));
  const go = (act: () => void) => (): void => {
    onLeave();
    act();
  };
  // After the last move this button comes where the outcomes were, and gets a double click's second.
  function clear({ detail }: MouseEvent): void {
    if (detail < 2) go(() => page.clear("The play was cleared.", { history: BLANK.history }))();
  }
  const stop = (place: number): JSX.Element => {
    const step = steps[place - 1];
    const standing = step?.standing ?? board.start;
    const others = partings.filter((parting) => parting.at === place).map(({ line }) => line);
    return (
      <li key={place} class={place > at ? "ahead" : undefined}>
        <button
          type="button"
          class="step"
          aria-current={place === at ? "step" : undefined}
          onClick={go(() => goTo(place))}
        >
          <StepText step={step} standing={standing} />
          <span class="rank" title="Rank">
            {rankText(standing)}
          </span>
        </button>
        {firstOfEach(others, place).map(([line, move]) => (
          <button type="button" class="branch" onClick={go(() => follow(line))}>
            Branch: <Name>{move.action}</Name>{" "}
            <LastOutcome run={run} moves={[...line.slice(0, place), move]} />
          </button>
        ))}
      </li>
    );
  };
  return (
    <section class="history" aria-label="History">
      <header>
        <h3 class="label">History</h3>
        {moves.length > 0 && (
          <Button small variant="quiet" onClick={clear}>
            Clear
          </Button>
        )}
        <span class="label">{isTaught("rank") && <Term word="rank">Rank</Term>}</span>
      </header>
      {steps.length > REACH / 4 && (
        <input
          type="range"
          aria-label="Steps played"
          max={steps.length}
          value={work.history.value.at}
          onInput={(event) => go(() => goTo(event.currentTarget.valueAsNumber))()}
        />
      )}
      <ol class="line" ref={list}>
        {first > 0 && <Gap>{count(first, "earlier step")}</Gap>}
        {Array.from({ length: last - first + 1 }, (_, offset) => stop(first + offset))}
        {last < steps.length && <Gap>{count(steps.length - last, "later step")}</Gap>}
      </ol>
      {steps.length > 0 && branches.length === 0 && (
        <p class="hint">Go back to any step and choose otherwise. This line is kept as a branch.</p>
      )}
    </section>
  );
}

/** One line for each move that is made at `place`. */
function firstOfEach(lines: PlayMove[][], place: number): [PlayMove[], PlayMove][] {
  return lines.flatMap((line, index): [PlayMove[], PlayMove][] => {
    const move = line[place];
    const isFirst = move && lines.findIndex((other) => sameMove(other[place], move)) === index;
    return isFirst ? [[line, move]] : [];
  });
}

/** By its label, or else by what it makes true. */
function LastOutcome({ run, moves }: { run: Run; moves: PlayMove[] }): JSX.Element {
  const label = useQuery(run, "last_label", [moves]);
  if (label) return <Label label={label} />;
  const makes = moves.at(-1)?.makes ?? [];
  const positive = makes.filter((name) => !name.startsWith("(not "));
  return <Names names={positive.length > 0 ? positive : makes} most={2} />;
}

/** Scrolls the list alone. `scrollIntoView` would move the page too. */
function keepInSight(list: HTMLElement | null): void {
  const step = list?.querySelector("[aria-current]")?.getBoundingClientRect();
  if (!list || !step) return;
  const frame = list.getBoundingClientRect();
  list.scrollTop += Math.max(0, step.bottom - frame.bottom) + Math.min(0, step.top - frame.top);
}
