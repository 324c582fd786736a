import type { JSX } from "preact";

import { display, work } from "../state";
import { bind, Button, Checkbox, type Choice, IconButton, Menu, Segmented } from "../ui";
import { ExamplesMenu } from "./examples-menu";
import { ExerciseMenu } from "./exercise-menu";
import { ExportMenu } from "./export-menu";
import { OpenButton } from "./file-intake";
import { MyWork } from "./my-work";
import { present } from "./presenting";
import { RunControls } from "./run-controls";
import { ShareMenu } from "./share-menu";

const THEMES: Choice<typeof display.theme.value>[] = [
  { value: "system", label: "System" },
  { value: "light", label: "Light" },
  { value: "dark", label: "Dark" },
];

export function Header(): JSX.Element {
  return (
    <header class="header row wrap">
      <h1 class="row">
        <img src="./icon.svg" alt="" />
        Fondant
      </h1>
      <nav class="row" aria-label="Task and lessons">
        <Button
          variant="quiet"
          icon="panel"
          aria-pressed={work.taskPanelOpen.value}
          title="The text of the task, and how to solve it"
          onClick={() =>
            (display.wantsTaskPanel = work.taskPanelOpen.value = !work.taskPanelOpen.value)
          }
        >
          Task
        </Button>
        <ExamplesMenu />
        <MyWork />
        <Button
          variant="quiet"
          icon="book"
          aria-pressed={work.lessonsOpen.value}
          onClick={() => (work.lessonsOpen.value = !work.lessonsOpen.value)}
        >
          Lessons
        </Button>
        {!work.taskPanelOpen.value && <OpenButton variant="quiet" icon="upload" />}
      </nav>
      {!work.taskPanelOpen.value && <RunControls />}
      <div class="header-tools row">
        <ExerciseMenu compact={!display.roomy.value} />
        <IconButton icon="present" label="Present" onClick={present} />
        <ShareMenu />
        <ExportMenu compact={!display.roomy.value} />
        <DisplayMenu />
      </div>
    </header>
  );
}

function DisplayMenu(): JSX.Element {
  return (
    <Menu label="Theme and size" icon="display" compact panel>
      <div class="form">
        <Segmented label="Theme" choices={THEMES} {...bind(display.theme)} />
        <Checkbox
          label="Projector size"
          hint="Larger text, for the back of the room."
          {...bind(display.projector)}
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
