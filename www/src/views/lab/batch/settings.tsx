// The tasks, the strategy and the limits, which Batch and Tune share.

import "./batch.css";

import type { JSX } from "preact";
import { useEffect } from "preact/hooks";

import { examples } from "../../../examples";
import { dropReceiver, LARGEST_U32, pickFiles } from "../../../state";
import { MOST_SECONDS } from "../../../state/lab";
import { STRATEGY_NAMES } from "../../../state/options";
import { Button, Checkbox, count, Menu } from "../../../ui";
import { KeyNote } from "../key-note";
import { NumberField } from "../number-field";
import { FLOORS } from "./lighthouses";
import { addedTasks, addFiles, changePlan, phasesOf, plan, removeFiles, tasksOf } from "./plan";

const PHASES = {
  strong: "the strong phase",
  cyclic: "the cyclic phase",
  weak: "the weak phase",
  both: "strong and weak",
  all: "all phases",
};

interface PickProps<Value extends string> {
  label: string;
  value: Value;
  names: Record<Value, string>;
  onChange: (value: Value) => void;
}

export function Pick<Value extends string>(props: PickProps<Value>): JSX.Element {
  const { label, value, names, onChange } = props;
  return (
    <label>
      {label}
      <select value={value} onChange={(event) => onChange(event.currentTarget.value as Value)}>
        {Object.entries<string>(names).map(([own, name]) => (
          <option key={own} value={own}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}

export function PlanNote(): JSX.Element {
  return (
    <KeyNote
      strategy={plan.value.strategy}
      phases={phasesOf(plan.value)}
      onPaper={() => changePlan({ strategy: "paper" })}
    />
  );
}

export function Settings(): JSX.Element {
  const { phases, strategy, seconds, iterations } = plan.value;
  useEffect(() => {
    dropReceiver.value = { label: "Drop tasks for the batch", receive: addFiles };
    return () => void (dropReceiver.value = null);
  }, []);
  return (
    <div class="batch-settings">
      <Pick
        label="The keys are for"
        value={phases}
        names={PHASES}
        onChange={(next) => changePlan({ phases: next })}
      />
      <Pick
        label="Under the strategy"
        value={strategy}
        names={STRATEGY_NAMES}
        onChange={(next) => changePlan({ strategy: next })}
      />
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
  const { current, without, lighthouses = false } = plan.value;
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
          label={`Lighthouses of ${FLOORS[0]} to ${FLOORS.at(-1)} floors`}
          checked={lighthouses}
          onChange={(checked) => changePlan({ lighthouses: checked })}
        />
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
