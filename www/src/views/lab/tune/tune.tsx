// The search for the weights of a key: what to tune, on which tasks, and for how long.

import "./tune.css";

import type { JSX } from "preact";

import { call, type KeyWeights, useAnswer } from "../../../engine";
import { page, work } from "../../../state";
import { LONGEST_KEYS, MOST_TRIES, type Tuning, type TuningPlan } from "../../../state/lab";
import { keyOf } from "../../../state/options";
import { Button, count, NumberField, withCode } from "../../../ui";
import { Job } from "../batch/job";
import { isComplete, phasesOf } from "../batch/runner";
import { Pick, Settings } from "../batch/settings";
import { tasksOf } from "../batch/tasks";
import { Report } from "./report";
import { split } from "./search";
import { tune } from "./tuner";

const COSTS = { iterations: "fewest iterations", work: "least work" };
const HELD_OUT = { spread: "every third task", last: "the last third" };

function change(changes: Partial<TuningPlan>): void {
  work.tuningPlan.value = { ...work.tuningPlan.peek(), ...changes };
}

/** The key cut at its weights, or why it cannot be tuned. */
async function templateOf(key: string): Promise<KeyWeights | string> {
  const check = await call("check_key", key);
  if (check.kind === "invalid") {
    return `Column ${[...key.slice(0, check.from)].length + 1}: ${check.message}`;
  }
  const template = await call("key_weights", key);
  if (!template?.weights.length) return "This key has no weight. Add a term, such as `+ 1 * size`.";
  return template.weights.every(Number.isFinite) ? template : "A weight must be finite.";
}

async function start(): Promise<void> {
  const wanted = work.tuningPlan.peek();
  const template = await templateOf(wanted.key);
  if (typeof template !== "string")
    await page.runJob("tuning", (end) => tune(wanted, template, end));
}

export function TunePage(): JSX.Element {
  const { key, tries, cost, heldOut } = work.tuningPlan.value;
  const template = useAnswer([], () => templateOf(key), [key]);
  const [training, held] = split(tasksOf(work.plan.value), heldOut);
  const tuning = work.tuning.value;
  const isAtWork = page.job.value?.kind === "tuning";
  const ending = tuning?.test && isComplete(tuning.test) ? "done" : "cancelled";
  const standing = tuning && (!isAtWork ? ending : tuning.test ? "testing" : "searching");
  return (
    <div class="lab-page stack">
      <div class="batch-plan">
        <div class="batch-settings">
          <KeyToTune template={template} />
          <div class="batch-settings tune-budget">
            <label>
              Keys to try
              <NumberField
                value={tries}
                min={2}
                max={MOST_TRIES}
                onChange={(next) => change({ tries: next })}
              />
            </label>
            <Pick
              label="Aim for"
              value={cost}
              names={COSTS}
              onChange={(next) => change({ cost: next })}
            />
            <Pick
              label="Hold out"
              value={heldOut}
              names={HELD_OUT}
              onChange={(next) => change({ heldOut: next })}
            />
          </div>
        </div>
        <Settings />
      </div>
      <Job
        kind="tuning"
        label="Tune the weights"
        onStart={training.length > 0 && typeof template === "object" ? start : undefined}
        standing={standing}
        setup={tuning?.setup}
        changed={JSON.stringify(tuning?.plan) !== JSON.stringify(work.tuningPlan.value) && "search"}
      >
        {tuning && isAtWork
          ? progress(tuning)
          : training.length === 0
            ? "It takes two tasks: one to tune on, and one to hold out."
            : `On ${count(training.length, "task")}, with ${count(held.length)} held out`}
      </Job>
      {tuning && <Report tuning={tuning} />}
    </div>
  );
}

function progress({ test, tried, runs, plan: { tries } }: Tuning): string {
  return test
    ? "Testing on the held-out tasks…"
    : `Trying key ${count(Math.min(tries, tried + 1))} of ${count(tries)}, after ${count(runs, "run")}…`;
}

function KeyToTune({ template }: { template: KeyWeights | string | undefined }): JSX.Element {
  const { key } = work.tuningPlan.value;
  const [phase = "strong"] = phasesOf(work.plan.value);
  const own = keyOf(page.options.value, phase);
  return (
    <div class="tune-key">
      <label>
        <span class="label">Key to tune</span>
        <input
          type="text"
          spellcheck={false}
          maxLength={LONGEST_KEYS}
          value={key}
          onInput={(event) => change({ key: event.currentTarget.value })}
        />
      </label>
      <p class={`lab-note ${typeof template === "string" ? "faulty" : ""}`} role="status">
        <span data-testid="weights">
          {typeof template === "string"
            ? withCode(template)
            : template && <Weights template={template} />}
        </span>
      </p>
      {own !== null && own !== key && (
        <Button small onClick={() => change({ key: own.slice(0, LONGEST_KEYS) })}>
          Take the {phase} key on trial
        </Button>
      )}
    </div>
  );
}

function Weights({ template: { pieces, weights } }: { template: KeyWeights }): JSX.Element {
  return (
    <>
      {count(weights.length, "weight")}:{" "}
      <code>
        {pieces.map((piece, place) => (
          <>
            {piece}
            {place < weights.length && <mark>{weights[place]}</mark>}
          </>
        ))}
      </code>
    </>
  );
}
