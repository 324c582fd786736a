// An exercise. It takes the place of the verdict and the views, which would give its answer away.

import "./exercise.css";

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import type { Run } from "../../engine";
import { display, work } from "../../state";
import { EXERCISES, setExercise } from "../../state/exercise";
import type { Exercise } from "../../state/work";
import { Button } from "../../ui";
import { Colouring } from "./colouring";
import { Policy } from "./policy";
import { Regression } from "./regression";
import { Removal } from "./removal";
import { Waiting } from "./sheet";
import { ForAClass } from "./teacher";

const KINDS = { regression: Regression, removal: Removal, regions: Colouring, policy: Policy };

export function ExerciseView({ run, exercise }: { run: Run; exercise: Exercise }): JSX.Element {
  const { kind, note } = exercise;
  const Kind = KINDS[kind];
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    if (!work.lessonsOpen.peek() && !display.embedded.peek())
      heading.current?.focus({ preventScroll: true });
  }, [kind]);
  const isBusy = ["preparing", "running"].includes(run.activity.value);
  return (
    <section
      class="exercise column fill"
      aria-label="Exercise"
      data-testid="exercise"
      data-kind={kind}
    >
      <header class="row wrap">
        <h2 ref={heading} tabIndex={-1}>
          {EXERCISES[kind].title}
        </h2>
        {!display.embedded.value && <ForAClass exercise={exercise} />}
        <Button small icon="close" onClick={() => setExercise(null)}>
          Leave
        </Button>
      </header>
      {note.trim() && <blockquote data-testid="note">{note}</blockquote>}
      {isBusy ? (
        <Waiting>The exercise begins when the run has ended, or is paused.</Waiting>
      ) : (
        <Kind
          key={JSON.stringify([run.id, run.status.value?.work, exercise.from, exercise.moves])}
          run={run}
          exercise={exercise}
        />
      )}
    </section>
  );
}
