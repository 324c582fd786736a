// The input: its files, what is wrong with them, and how to solve it.

import "./task-panel.css";

import type { JSX } from "preact";

import { useProvisionals } from "../editor/diagnostics";
import { Editor } from "../editor/editor";
import { activeIndex, addFile, removeFile, tabs } from "../editor/files";
import { GoalField } from "../editor/goal-field";
import type { Strategy } from "../engine";
import { display, page, work } from "../state";
import { MAX_FILES } from "../state/schema";
import { type Choice, Menu, MenuItem, Segmented, Tabs } from "../ui";
import { DiagnosticList } from "./diagnostic-list";
import { OpenButton } from "./file-intake";
import { Guarded } from "./guarded";
import { OptionsMenu } from "./options-menu";
import { RunControls } from "./run-controls";
import { Splitter } from "./splitter";

const STRATEGIES: Choice<Strategy>[] = [
  {
    value: "auto",
    label: "Auto",
    title: "Mostly the fastest: it tries several ways at once",
  },
  { value: "paper", label: "Paper", title: "The planner of the paper, with its keys and steering" },
  { value: "layers", label: "Layers", title: "By depth: finds the fewest steps in the worst case" },
];

export function TaskPanel(): JSX.Element {
  const findings = useProvisionals();
  const files = tabs().map((value) => ({
    value,
    label: work.sources.value[value]?.name || "untitled",
  }));
  return (
    <section
      class="task-panel column"
      aria-label="Task"
      style={{ "--width": `${display.taskWidth.value}rem` }}
    >
      <div class="file-bar row">
        <Tabs
          label="Files"
          choices={files}
          value={activeIndex()}
          onChange={(index) => (work.activeFile.value = index)}
        />
        <FilesMenu />
        <OpenButton small />
      </div>
      <div class="editor-area column">
        <Guarded>
          <Editor findings={findings} />
        </Guarded>
      </div>
      <DiagnosticList {...findings} />
      <Guarded>
        <GoalField findings={findings} />
      </Guarded>
      <div class="solve-bar wrap">
        <RunControls />
        <div class="buttons row wrap">
          <Segmented
            label="Strategy"
            choices={STRATEGIES}
            value={page.options.value.strategy}
            onChange={(strategy) => page.changeOptions({ strategy })}
          />
          <OptionsMenu />
        </div>
      </div>
      <Splitter />
    </section>
  );
}

function FilesMenu(): JSX.Element {
  const files = work.sources.value;
  return (
    <Menu label="Add or remove a file" icon="more" compact small>
      <MenuItem disabled={files.length >= MAX_FILES} onSelect={addFile}>
        Add a file
      </MenuItem>
      <MenuItem disabled={tabs().length < 2} onSelect={removeFile}>
        Remove {files[activeIndex()]?.name}
      </MenuItem>
    </Menu>
  );
}
