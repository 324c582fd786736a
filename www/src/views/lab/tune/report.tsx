// What a tuning found, and how that holds up on the tasks that it held out.

import type { JSX } from "preact";

import { page, work } from "../../../state";
import type { Batch, Tuning, TuningPlan } from "../../../state/lab";
import { tryOut } from "../../../state/solving";
import { Button, count } from "../../../ui";
import { Results } from "../batch/results";
import { isComplete, keyed, resultOf } from "../batch/runner";
import { Note } from "../note";
import { Ratio } from "../ratio";
import { keyWith, meanRatio, valuesOf } from "./search";

type Values = (number | null)[];

export function Report({ tuning }: { tuning: Tuning }): JSX.Element {
  const { setup, plan, template, tried, errors, first, best, test } = tuning;
  const isImproved = first && best && best.weights.join() !== first.weights.join();
  const key = keyWith(template, best?.weights ?? []);
  const keys = count(tried, "key");
  const isTested = test !== undefined && isComplete(test);
  const isExhausted = test !== undefined && tried < plan.tries;
  return (
    <section class="tune-report stack" aria-label="Tuning">
      {isImproved ? (
        <>
          <div class="lab-row row wrap">
            <p>
              The best of {keys}: <code data-testid="tuned-key">{key}</code>
            </p>
            <Button
              small
              title="Run the task on screen with it"
              onClick={() => (tryOut(keyed(setup, key)), (work.labTab.value = "plots"))}
            >
              Try this key
            </Button>
          </div>
          <p data-testid="tuned-on">
            On the {count(first.costs.length, "task")} that it was tuned on,{" "}
            <Gain cost={plan.cost} ours={valuesOf(best)} theirs={valuesOf(first)} />
          </p>
        </>
      ) : (
        tried > 1 && <p>Of {keys}, none did better than the one given.</p>
      )}
      {isImproved && isTested && (
        <p data-testid="held-out">
          <b>On the {count(test.tasks.length, "held-out task")}</b>,{" "}
          <Gain cost={plan.cost} ours={column(test, 1, plan)} theirs={column(test, 0, plan)} />
        </p>
      )}
      {isExhausted && <p class="muted">The search had no step left to try.</p>}
      {!isTested && page.job.value?.kind !== "tuning" && (
        <Note tone="amiss">
          Cancelled after {keys}, before the test on the held-out tasks was complete.
        </Note>
      )}
      {errors.map(({ task, error }) => (
        <Note key={task} tone="faulty">
          {task}: {error}
        </Note>
      ))}
      {test && <Results batch={test} />}
    </section>
  );
}

function column(test: Batch, key: number, { cost }: TuningPlan): Values {
  const results = test.tasks.map((_, task) => resultOf(test, task, key));
  return results.map((result) => (result?.ending === "done" ? result[cost] : null));
}

/** Completes a sentence about the tuned key, against the one given. */
function Gain(props: { cost: TuningPlan["cost"]; ours: Values; theirs: Values }): JSX.Element {
  const { cost, ours, theirs } = props;
  const finished = (values: Values): number => values.filter((value) => value !== null).length;
  const ratio = meanRatio(ours, theirs);
  const isAll = finished(ours) === ours.length && finished(theirs) === ours.length;
  const same = cost === "work" ? "as much" : "as many";
  return (
    <>
      {!isAll && `it finishes ${finished(ours)}, and the key given ${finished(theirs)}. `}
      {!Number.isNaN(ratio) && (
        <>
          {isAll ? "it takes" : "Where both finish, it takes"}{" "}
          {ratio === 1 ? same : <Ratio of={ratio} less={cost === "work"} />} {cost}, in the
          geometric mean.
        </>
      )}
    </>
  );
}
