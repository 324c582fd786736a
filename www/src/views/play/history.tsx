// The steps of a play as marks on a line, and the history, which can be rewound and branched.

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import {
  type Board,
  type PlayMove,
  type PlayStep,
  type Run,
  type Standing,
  useAnswer,
} from "../../engine";
import { isTaught, page, work } from "../../state";
import { follow, goTo, sameMove, sharedMoves } from "../../state/play";
import { BLANK } from "../../state/work";
import { Button, count, Term } from "../../ui";
import { Change, Label, Name, Names, rankText, StateMark } from "./names";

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
      <StateMark standing={standing} />
      <span class="step-text">
        {step ? (
          <>
            <span>
              <b>
                <Name>{step.step.action}</Name>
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
  const reveal = (): void => keepInSight(list.current, "[aria-current]");
  useLayoutEffect(reveal, [at]);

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
    const lines = partings.filter((parting) => parting.at === place).map(({ line }) => line);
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
        {lines.length > 0 && (
          <Branches
            {...{ run, moves, lines, place, reveal }}
            onFollow={(line) => go(() => follow(line))()}
          />
        )}
      </li>
    );
  };
  return (
    <section class="history column" aria-label="History">
      <header class="row">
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
        <p class="hint">
          Go back to any step and choose otherwise. The steps after it are kept as a branch.
        </p>
      )}
    </section>
  );
}

interface BranchesProps {
  run: Run;
  /** The line of the play, and those that leave it after `place` moves. */
  moves: PlayMove[];
  lines: PlayMove[][];
  place: number;
  onFollow: (line: PlayMove[]) => void;
  /** Called when the names have come, which may push the present step out of sight. */
  reveal: () => void;
}

/** One for each other move that is made at `place`, by the name of its outcome if that is enough. */
function Branches({ run, moves, lines, place, onFollow, reveal }: BranchesProps): JSX.Element {
  const forks = [moves, ...lines].flatMap((line, index, all) => {
    const move = line[place];
    const isFirst = move && all.findIndex((other) => sameMove(other[place], move)) === index;
    return isFirst ? [{ line, move }] : [];
  });
  const asked = forks.map(({ move }) => [...moves.slice(0, place), move]);
  const ask = () => Promise.all(asked.map((line) => run.query("last_label", line)));
  const labels = useAnswer([run, JSON.stringify(asked)], ask, []);
  useLayoutEffect(reveal, [labels]);
  const buttons = forks.map(({ line, move }, at) => {
    const alike = forks.filter(
      (other, its) =>
        its !== at && other.move.action === move.action && labels?.[its] === labels?.[at],
    );
    const facts = labels?.[at] && alike.length === 0 ? [] : telling(move, alike);
    return (
      line !== moves && (
        <button type="button" class="branch" onClick={() => onFollow(line)}>
          Branch: <Name>{move.action}</Name> <Label label={labels?.[at]} />
          <Names names={facts} />
        </button>
      )
    );
  });
  return <>{buttons}</>;
}

/** Of what a move makes true, enough to tell it from the others: for each, a fact that it lacks. */
function telling({ makes }: PlayMove, others: { move: PlayMove }[]): string[] {
  const isNegated = (name: string): number => Number(name.startsWith("(not "));
  const facts = makes.toSorted((one, other) => isNegated(one) - isNegated(other));
  const told = new Set<string>();
  for (const { move } of others) {
    const lacked = [...told, ...facts].find((name) => !move.makes.includes(name));
    if (lacked) told.add(lacked);
  }
  return told.size > 0 ? [...told] : facts.slice(0, 1);
}

/** Scrolls the frame alone, until a part is in sight. `scrollIntoView` would move the page too. */
export function keepInSight(frame: HTMLElement | null, selector: string): void {
  const part = frame?.querySelector(selector)?.getBoundingClientRect();
  if (!frame || !part) return;
  const { top, bottom } = frame.getBoundingClientRect();
  frame.scrollTop += Math.min(Math.max(0, part.bottom + 4 - bottom), part.top - top);
}
