// The input: its files, what is wrong with them, and how to solve it.

import "./task-panel.css";

import type { JSX } from "preact";

import { Editor } from "../editor/editor";
import { activeFile, activeIndex, addFile, removeFile } from "../editor/files";
import { memoryLimit, type Strategy } from "../engine";
import { changeOptions, options, pickFiles, sources } from "../state";
import { MEMORY_LIMITS, taskWidth } from "../state/preferences";
import { MAX_FILES } from "../state/schema";
import { Button, Checkbox, type Choice, Menu, MenuItem, Segmented, Tabs } from "../ui";
import { DiagnosticList } from "./diagnostic-list";
import { Guarded } from "./guarded";
import { RunControls } from "./run-controls";
import { Splitter } from "./splitter";

const STRATEGIES: Choice<Strategy>[] = [
  {
    value: "auto",
    label: "Auto",
    title: "Mostly the fastest: several keys and shortcuts take turns",
  },
  { value: "paper", label: "Paper", title: "The planner of the paper, with its keys and steering" },
  { value: "layers", label: "Layers", title: "By depth: finds the fewest steps in the worst case" },
];

export function TaskPanel(): JSX.Element {
  const files = sources.value.map(({ name }, value) => ({ value, label: name || "untitled" }));
  return (
    <section class="task-panel" aria-label="Task" style={{ "--width": `${taskWidth.value}rem` }}>
      <div class="file-bar">
        <Tabs
          label="Files"
          choices={files}
          value={activeIndex.value}
          onChange={(index) => (activeFile.value = index)}
        />
        <FilesMenu />
        <Button
          small
          title="PDDL, SAS+, saved work or a trace. Or drop it."
          onClick={() => pickFiles()}
        >
          Open…
        </Button>
      </div>
      <div class="editor-area">
        <Guarded>
          <Editor />
        </Guarded>
      </div>
      <DiagnosticList />
      <div class="solve-bar">
        <RunControls />
        <div class="row">
          <Segmented
            label="Strategy"
            choices={STRATEGIES}
            value={options.value.strategy}
            onChange={(strategy) => changeOptions({ strategy })}
          />
          <OptionsMenu />
        </div>
      </div>
      <Splitter />
    </section>
  );
}

function FilesMenu(): JSX.Element {
  const files = sources.value;
  return (
    <Menu label="Add or remove a file" icon="more" compact small>
      <MenuItem disabled={files.length >= MAX_FILES} onSelect={addFile}>
        Add a file
      </MenuItem>
      <MenuItem disabled={files.length < 2} onSelect={removeFile}>
        Remove {files[activeIndex.value]?.name}
      </MenuItem>
    </Menu>
  );
}

function OptionsMenu(): JSX.Element {
  const { verdict_only, drop_noop_outcomes, key, weak_key } = options.value;
  const { least, most } = MEMORY_LIMITS;

  function setMemoryLimit(input: HTMLInputElement): void {
    const asked = Math.round(input.valueAsNumber) || memoryLimit.peek();
    memoryLimit.value = Math.min(most, Math.max(least, asked));
    input.valueAsNumber = memoryLimit.peek();
  }

  return (
    <Menu label="Options" icon="sliders" compact panel>
      <div class="form">
        <Checkbox
          label="Stop at the verdict"
          hint="Do not go on to complete a best-effort policy."
          checked={verdict_only}
          onChange={(checked) => changeOptions({ verdict_only: checked })}
        />
        <Checkbox
          label="Drop outcomes with no effect"
          hint="From actions that have another. This can turn a weak task strong."
          checked={drop_noop_outcomes}
          onChange={(checked) => changeOptions({ drop_noop_outcomes: checked })}
        />
        <label class="field">
          Memory limit, in MiB
          <input
            type="number"
            min={least}
            max={most}
            defaultValue={String(memoryLimit.peek())}
            onChange={(event) => setMemoryLimit(event.currentTarget)}
          />
        </label>
        {(key ?? weak_key) !== null && (
          <Button onClick={() => changeOptions({ key: null, weak_key: null })}>
            Forget the keys from the Lab
          </Button>
        )}
      </div>
    </Menu>
  );
}
