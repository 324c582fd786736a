import type { JSX } from "preact";

import { lessonsOpen, pickFiles, projector, taskPanelOpen } from "../state";
import { notices } from "../state/notices";
import { roomy, theme, toggleTaskPanel } from "../state/preferences";
import { Button, Checkbox, type Choice, IconButton, Menu, Segmented } from "../ui";
import { ExamplesMenu } from "./examples-menu";
import { ExerciseMenu } from "./exercise-menu";
import { ExportMenu } from "./export-menu";
import { Notices } from "./notices";
import { present } from "./presenting";
import { RunControls } from "./run-controls";
import { ShareMenu } from "./share-menu";

const THEMES: Choice<typeof theme.value>[] = [
  { value: "system", label: "System" },
  { value: "light", label: "Light" },
  { value: "dark", label: "Dark" },
];

export function Header(): JSX.Element {
  return (
    <header class="header">
      <h1>
        <img src="./icon.svg" alt="" />
        Fondant
      </h1>
      <nav aria-label="Task and lessons">
        <Button
          variant="quiet"
          icon="panel"
          aria-pressed={taskPanelOpen.value}
          title="The text of the task, and how to solve it"
          onClick={toggleTaskPanel}
        >
          Task
        </Button>
        <ExamplesMenu />
        <Button
          variant="quiet"
          icon="book"
          aria-pressed={lessonsOpen.value}
          onClick={() => (lessonsOpen.value = !lessonsOpen.value)}
        >
          Lessons
        </Button>
        {!taskPanelOpen.value && (
          <Button
            variant="quiet"
            icon="upload"
            title="PDDL, SAS+, saved work or a trace. Or drop it."
            onClick={() => pickFiles()}
          >
            Open…
          </Button>
        )}
      </nav>
      {!taskPanelOpen.value && <RunControls />}
      {roomy.value && <Notices passing />}
      <div class="header-tools">
        <ExerciseMenu compact={!roomy.value || notices.value.length > 0} />
        <IconButton icon="present" label="Present" onClick={present} />
        <ShareMenu />
        <ExportMenu compact={!roomy.value} />
        <DisplayMenu />
      </div>
    </header>
  );
}

function DisplayMenu(): JSX.Element {
  return (
    <Menu label="Theme and size" icon="display" compact panel>
      <div class="form">
        <Segmented
          label="Theme"
          choices={THEMES}
          value={theme.value}
          onChange={(next) => (theme.value = next)}
        />
        <Checkbox
          label="Projector size"
          hint="Larger text, for the back of the room."
          checked={projector.value}
          onChange={(checked) => (projector.value = checked)}
        />
        <p class="hint about">
          An independent implementation of Aminof, Nguyen and Rubin, “FONDANT: Strong and
          Best-Effort Planning via Antichains”. Nothing that you type leaves this browser.{" "}
          <a href="./notices.txt" target="_blank" rel="noopener">
            Licences
          </a>
        </p>
      </div>
    </Menu>
  );
}
