// The tasks, the strategy and the limits, which Batch and Tune share.

import "./batch.css";

import type { JSX } from "preact";
import { useEffect } from "preact/hooks";

import { examples } from "../../../examples";
import { classics } from "../../../examples/classics";
import { pickFiles } from "../../../sharing/open-files";
import { page, work } from "../../../state";
import { MOST_SECONDS } from "../../../state/lab";
import { STRATEGY_NAMES } from "../../../state/options";
import { LARGEST_U32 } from "../../../state/schema";
import { Button, Checkbox, count, Menu, NumberField, Select } from "../../../ui";
import { FLOORS } from "./lighthouses";
import { addFiles, changePlan, intoTasks, tasksOf } from "./tasks";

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
  const { label, names, ...rest } = props;
  const choices = (Object.keys(names) as Value[]).map((value) => ({ value, label: names[value] }));
  return (
    <label>
      {label}
      <Select {...rest} choices={choices} />
    </label>
  );
}

export function Settings(): JSX.Element {
  const { phases, strategy, seconds, iterations } = work.plan.value;
  useEffect(() => {
    page.dropReceiver.value = { label: "Drop tasks for the batch", receive: addFiles };
    return () => void (page.dropReceiver.value = null);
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
      <div class="lab-row row wrap">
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
  const { current, lighthouses, examples: chosen, classics: sizes } = work.plan.value;
  const added = intoTasks(work.batchFiles.value).tasks;
  const ids = examples.map(({ id }) => id);
  const removeFiles = (): void =>
    page.clear("The files were removed from the batch.", { batchFiles: [] });
  function setSize(id: string, size: number): void {
    const others = sizes.filter((other) => other.id !== id);
    changePlan({ classics: size > 0 ? [...others, { id, size }] : others });
  }
  return (
    <Menu label={count(tasksOf(work.plan.value).length, "task")} icon="down" variant="plain" panel>
      <div class="batch-tasks">
        <Checkbox
          label="The task on screen"
          value={current}
          onChange={(checked) => changePlan({ current: checked })}
        />
        {work.batchFiles.value.length > 0 && (
          <div class="lab-row row wrap">
            <span title={added.map(({ name }) => name).join(", ")}>
              {count(added.length, "task")} from your files
            </span>
            <Button small onClick={removeFiles}>
              Remove them
            </Button>
          </div>
        )}
        {classics.map(({ id, title, unit, sizes: offered }) => (
          <Pick
            key={id}
            label={title}
            value={String(sizes.find((it) => it.id === id)?.size ?? 0)}
            names={Object.fromEntries([
              [0, "none"],
              ...offered.map((size) => [size, `up to ${count(size, unit)}`]),
            ])}
            onChange={(size) => setSize(id, Number(size))}
          />
        ))}
        <Checkbox
          label={`Lighthouses of ${FLOORS[0]} to ${FLOORS.at(-1)} floors`}
          value={lighthouses}
          onChange={(checked) => changePlan({ lighthouses: checked })}
        />
        <Checkbox
          label={<b>All examples</b>}
          value={ids.every((id) => chosen.includes(id))}
          onChange={(checked) => changePlan({ examples: checked ? ids : [] })}
        />
        {examples.map(({ id, title }) => (
          <Checkbox
            key={id}
            label={title}
            value={chosen.includes(id)}
            onChange={(checked) =>
              changePlan({
                examples: ids.filter((own) => (own === id ? checked : chosen.includes(own))),
              })
            }
          />
        ))}
      </div>
    </Menu>
  );
}
