// Several keys over several tasks, under a budget.

import "./batch.css";

import type { JSX } from "preact";
import { useEffect } from "preact/hooks";

import { call } from "../../../engine";
import { examples } from "../../../examples";
import { dropReceiver, LARGEST_U32, options, pickFiles } from "../../../state";
import { MOST_SECONDS } from "../../../state/lab";
import { STRATEGY_NAMES } from "../../../state/options";
import { Button, Checkbox, count, Menu, withCode } from "../../../ui";
import { KeyNote } from "../key-note";
import { NumberField } from "../number-field";
import { useAnswer } from "../use-answer";
import {
  addedTasks,
  addFiles,
  changePlan,
  keysOf,
  LONGEST_KEYS,
  MOST_KEYS,
  type Plan,
  phasesOf,
  plan,
  removeFiles,
  tasksOf,
} from "./plan";
import { Results } from "./results";
import { cancelBatch, lastBatch, startBatch } from "./runner";

const PHASES = {
  strong: "the strong phase",
  cyclic: "the cyclic phase",
  weak: "the weak phase",
  both: "strong and weak",
  all: "all phases",
};

async function faultsOf(planned: Plan): Promise<string[]> {
  if (keysOf(planned).length > MOST_KEYS) return [`A batch has at most ${MOST_KEYS} keys.`];
  const faults = planned.keys.split("\n").map(async (key, index) => {
    const check = key.trim() === "" ? null : await call("check_key", key);
    if (check?.kind !== "invalid") return [];
    return [
      `Line ${index + 1}, column ${[...key.slice(0, check.from)].length + 1}: ${check.message}`,
    ];
  });
  return (await Promise.all(faults)).flat();
}

export function BatchPage(): JSX.Element {
  const planned = plan.value;
  const faults = useAnswer(() => faultsOf(planned), [planned.keys]) ?? [];
  const batch = lastBatch.value;
  const runs = keysOf(planned).length * tasksOf(planned).length;
  useEffect(() => {
    dropReceiver.value = { label: "Drop tasks for the batch", receive: addFiles };
    return () => void (dropReceiver.value = null);
  }, []);

  return (
    <div class="lab-page">
      <div class="batch-plan">
        <Keys faults={faults} />
        <Settings />
      </div>
      <KeyNote
        strategy={planned.strategy}
        phases={phasesOf(planned)}
        onPaper={() => changePlan({ strategy: "paper" })}
      />
      <div class="lab-row">
        {batch?.standing === "running" ? (
          <Button icon="stop" onClick={cancelBatch}>
            Cancel the batch
          </Button>
        ) : (
          <Button
            variant="primary"
            disabled={runs === 0 || faults.length > 0}
            onClick={() => startBatch(plan.peek())}
          >
            Run the batch
          </Button>
        )}
        <span class="muted" data-testid="batch-progress" data-standing={batch?.standing}>
          {batch
            ? `${count(batch.results.length)} of ${count(batch.keys.length * batch.tasks.length, "run")}${batch.standing === "cancelled" ? ", then cancelled" : ""}`
            : `${count(runs, "run")}, with the switches as they are set here`}
        </span>
      </div>
      {batch && <Results batch={batch} />}
    </div>
  );
}

function Keys({ faults }: { faults: string[] }): JSX.Element {
  const { keys } = plan.value;
  const own = options.value.key?.trim();
  return (
    <div class="batch-keys">
      <label>
        <span class="label">Keys, one on each line</span>
        <textarea
          rows={5}
          spellcheck={false}
          maxLength={LONGEST_KEYS}
          value={keys}
          onInput={(event) => changePlan({ keys: event.currentTarget.value })}
        />
      </label>
      <div role="status">
        {faults.map((fault) => (
          <p key={fault} class="lab-note faulty">
            <span>{withCode(fault)}</span>
          </p>
        ))}
      </div>
      {own && !keysOf(plan.value).includes(own) && (
        <Button
          small
          icon="plus"
          onClick={() => changePlan({ keys: `${own}\n${keys}`.slice(0, LONGEST_KEYS) })}
        >
          Add the strong key above
        </Button>
      )}
    </div>
  );
}

function Pick<Field extends "phases" | "strategy">(props: {
  label: string;
  field: Field;
  names: Record<Plan[Field], string>;
}): JSX.Element {
  const { label, field, names } = props;
  return (
    <label>
      {label}
      <select
        value={plan.value[field]}
        onChange={(event) => changePlan({ [field]: event.currentTarget.value })}
      >
        {Object.entries<string>(names).map(([value, name]) => (
          <option key={value} value={value}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}

function Settings(): JSX.Element {
  const { seconds, iterations } = plan.value;
  return (
    <div class="batch-settings">
      <Pick label="The keys are for" field="phases" names={PHASES} />
      <Pick label="Under the strategy" field="strategy" names={STRATEGY_NAMES} />
      <label>
        Seconds for a run
        <NumberField
          fractional
          value={seconds}
          min={0.1}
          max={MOST_SECONDS}
          onChange={(next) => changePlan({ seconds: next })}
        />
      </label>
      <label>
        Iterations (0: no limit)
        <NumberField
          value={iterations}
          min={0}
          max={LARGEST_U32 - 1}
          onChange={(next) => changePlan({ iterations: next })}
        />
      </label>
      <div class="lab-row">
        <Tasks />
        <Button
          icon="folder"
          title="SAS+ files, or PDDL domains with their problems. Or drop them here."
          onClick={() => pickFiles(addFiles)}
        >
          Add files…
        </Button>
      </div>
    </div>
  );
}

function Tasks(): JSX.Element {
  const { current, without } = plan.value;
  const added = addedTasks.value;
  const ids = examples.map(({ id }) => id);
  const others = (id: string): string[] => without.filter((other) => other !== id);
  return (
    <Menu label={count(tasksOf(plan.value).length, "task")} icon="down" variant="plain" panel>
      <div class="batch-tasks">
        <Checkbox
          label="The task on screen"
          checked={current}
          onChange={(checked) => changePlan({ current: checked })}
        />
        {added.length > 0 && (
          <div class="lab-row">
            <span title={added.map(({ name }) => name).join(", ")}>
              {count(added.length, "task")} from your files
            </span>
            <Button small onClick={removeFiles}>
              Remove them
            </Button>
          </div>
        )}
        <Checkbox
          label={<b>All examples</b>}
          checked={!ids.some((id) => without.includes(id))}
          onChange={(checked) => changePlan({ without: checked ? [] : ids })}
        />
        {examples.map(({ id, title }) => (
          <Checkbox
            key={id}
            label={title}
            checked={!without.includes(id)}
            onChange={(checked) =>
              changePlan({ without: [...others(id), ...(checked ? [] : [id])] })
            }
          />
        ))}
      </div>
    </Menu>
  );
}
