// The search for the weights of a key: what to tune, on which tasks, and for how long.

import "./tune.css";

import type { JSX } from "preact";

import { call, type KeyWeights } from "../../../engine";
import { options } from "../../../state";
import { keyOf } from "../../../state/options";
import { Button, count, withCode } from "../../../ui";
import { LONGEST_KEYS, phasesOf, plan, tasksOf } from "../batch/plan";
import { Pick, PlanNote, Settings } from "../batch/settings";
import { NumberField } from "../number-field";
import { useAnswer } from "../use-answer";
import { Report } from "./report";
import { split } from "./search";
import {
  cancelTuning,
  type Goal,
  goal,
  isAtWork,
  lastTuning,
  MOST_TRIES,
  startTuning,
  type Tuning,
} from "./tuner";

const COSTS = { iterations: "fewest iterations", work: "least work" };
const HELD_OUT = { spread: "every third task", last: "the last third" };

function changeGoal(changes: Partial<Goal>): void {
  goal.value = { ...goal.peek(), ...changes };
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
  const wanted = goal.peek();
  const template = await templateOf(wanted.key);
  if (typeof template !== "string") await startTuning(plan.peek(), wanted, template);
}

export function TunePage(): JSX.Element {
  const { key, tries, cost, heldOut } = goal.value;
  const template = useAnswer(() => templateOf(key), [key]);
  const [training, held] = split(tasksOf(plan.value), heldOut);
  const tuning = lastTuning.value;
  return (
    <div class="lab-page">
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
                onChange={(next) => changeGoal({ tries: next })}
              />
            </label>
            <Pick
              label="Aim for"
              value={cost}
              names={COSTS}
              onChange={(next) => changeGoal({ cost: next })}
            />
            <Pick
              label="Hold out"
              value={heldOut}
              names={HELD_OUT}
              onChange={(next) => changeGoal({ heldOut: next })}
            />
          </div>
        </div>
        <Settings />
      </div>
      <PlanNote />
      <div class="lab-row">
        {isAtWork(tuning) ? (
          <Button icon="stop" onClick={cancelTuning}>
            Cancel the tuning
          </Button>
        ) : (
          <Button
            variant="primary"
            disabled={training.length === 0 || typeof template !== "object"}
            onClick={start}
          >
            Tune the weights
          </Button>
        )}
        <span class="muted" data-testid="tune-progress" data-standing={tuning?.standing}>
          {tuning && isAtWork(tuning)
            ? progress(tuning)
            : training.length === 0
              ? "It takes two tasks: one to tune on, and one to hold out."
              : `On ${count(training.length, "task")}, with ${count(held.length)} held out`}
        </span>
      </div>
      {tuning && <Report tuning={tuning} />}
    </div>
  );
}

function progress({ standing, tried, runs, goal: { tries } }: Tuning): string {
  return standing === "testing"
    ? "Testing on the held-out tasks…"
    : `Trying key ${count(Math.min(tries, tried + 1))} of ${count(tries)}, after ${count(runs, "run")}…`;
}

function KeyToTune({ template }: { template: KeyWeights | string | undefined }): JSX.Element {
  const { key } = goal.value;
  const [phase = "strong"] = phasesOf(plan.value);
  const own = keyOf(options.value, phase);
  return (
    <div class="tune-key">
      <label>
        <span class="label">Key to tune</span>
        <input
          type="text"
          spellcheck={false}
          maxLength={LONGEST_KEYS}
          value={key}
          onInput={(event) => changeGoal({ key: event.currentTarget.value })}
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
        <Button small onClick={() => changeGoal({ key: own.slice(0, LONGEST_KEYS) })}>
          Take the {phase} key above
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
