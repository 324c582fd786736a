// What all kinds of exercise have: the buttons that hand an answer in, and the mark.

import { batch } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import type { ExercisePlace } from "../../engine";
import { page, work } from "../../state";
import { recall, setExercise } from "../../state/exercise";
import type { Exercise, Work } from "../../state/work";
import { Button, count, Icon, IconButton } from "../../ui";
import { Atoms } from "../shared/names";

export interface Result {
  isRight: boolean;
  /** In place of "Right." or "Not yet." */
  word?: string;
  reason: ComponentChildren;
}

interface HandInProps {
  result: Result | undefined;
  /** The picks of a right answer. */
  solution: [string, string][];
  /** Why the answer cannot be handed in yet. */
  lacking?: string;
}

export function HandIn({ result, solution, lacking }: HandInProps): JSX.Element {
  const status = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (result) status.current?.scrollIntoView({ block: "nearest" });
  }, [result && work.answer.value]);
  const { picks } = work.answer.value;
  function replace(text: string, answer: Work["answer"]): void {
    if (picks.length > 0) page.clear(text, { answer });
    else work.answer.value = answer;
  }
  return (
    <div class="hand-in">
      <div class="buttons row wrap">
        <Button
          variant="primary"
          disabled={lacking !== undefined}
          onClick={() => (work.answer.value = { picks, checked: true })}
        >
          Check
        </Button>
        <Button
          variant="quiet"
          onClick={() => replace("Your answer was cleared.", { picks: [], checked: false })}
        >
          Clear
        </Button>
        <Button
          variant="quiet"
          onClick={() => replace("Your answer was replaced.", { picks: solution, checked: true })}
        >
          Show an answer
        </Button>
      </div>
      {lacking && <p class="hint">{lacking}</p>}
      <div role="status" ref={status} data-testid="mark" data-right={result?.isRight}>
        {result && (
          <>
            <strong>
              <Icon name={result.isRight ? "check" : "close"} />{" "}
              {result.word ?? (result.isRight ? "Right." : "Not yet.")}
            </strong>{" "}
            {result.reason}
          </>
        )}
      </div>
    </div>
  );
}

/** The ways to other iterations, and to this one in Watch. */
export function Turns(props: { exercise: Exercise; place: ExercisePlace }): JSX.Element {
  const { at, previous, next } = props.place;
  useLayoutEffect(() => recall(({ from }) => (previous ?? -1) < from && from <= at), [at]);
  const turn = (icon: "left" | "right", label: string, from: number | null): JSX.Element => (
    <IconButton
      small
      icon={icon}
      label={label}
      disabled={from === null}
      onClick={() => from !== null && setExercise({ ...props.exercise, from, note: "" })}
    />
  );
  const watch = (): void =>
    batch(() => {
      setExercise(null);
      work.iteration.value = at;
      work.view.value = "watch";
    });
  return (
    <div class="row turns muted">
      {turn("left", "An earlier exercise", previous)}
      <span>Iteration {count(at)}</span>
      {turn("right", "A later exercise", next)}
      <button type="button" class="go-to" onClick={watch}>
        See it in Watch
      </button>
    </div>
  );
}

export function Waiting({ children }: { children: ComponentChildren }): JSX.Element {
  return <div class="placeholder">{children}</div>;
}

export function WholeSet({ atoms, most }: { atoms: string[]; most?: number }): JSX.Element {
  return <Atoms atoms={{ items: atoms, total: atoms.length }} most={most} />;
}
