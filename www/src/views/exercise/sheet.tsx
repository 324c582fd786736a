// What all kinds of exercise have: the buttons that hand an answer in, and the mark.

import { batch } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import type { ExercisePlace } from "../../engine";
import { iteration, view } from "../../state";
import { answer, type Exercise, setExercise } from "../../state/exercise";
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
  }, [result && answer.value]);
  const { picks } = answer.value;
  return (
    <div class="hand-in">
      <div class="row">
        <Button
          variant="primary"
          disabled={lacking !== undefined}
          onClick={() => (answer.value = { picks, checked: true })}
        >
          Check
        </Button>
        <Button variant="quiet" onClick={() => (answer.value = { picks: [], checked: false })}>
          Clear
        </Button>
        <Button variant="quiet" onClick={() => (answer.value = { picks: solution, checked: true })}>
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
      iteration.value = at;
      view.value = "watch";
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
