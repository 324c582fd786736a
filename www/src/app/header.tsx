import type { JSX } from "preact";

import { examples } from "../examples";
import { lessonsOpen, narrow, openTask, projector, taskPanelOpen } from "../state";
import { theme } from "../state/preferences";
import { shelf } from "../state/shelf";
import { replaceSources } from "../state/task";
import { Button, Checkbox, type Choice, Menu, MenuItem, Segmented } from "../ui";
import { ExportMenu } from "./export-menu";
import { ShareMenu } from "./share-menu";

const THEMES: Choice<typeof theme.value>[] = [
  { value: "system", label: "System" },
  { value: "light", label: "Light" },
  { value: "dark", label: "Dark" },
];

export function Header(): JSX.Element {
  const togglePanel = (): unknown => (taskPanelOpen.value = !taskPanelOpen.value);
  return (
    <header class="header">
      <h1>
        <img src="./icon.svg" alt="" />
        Fondant
      </h1>
      <p class="tagline">Strong and best-effort planning, with antichains</p>
      <nav aria-label="Task and lessons">
        <Button
          variant="quiet"
          icon="panel"
          aria-pressed={taskPanelOpen.value}
          onClick={togglePanel}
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
      </nav>
      <div class="header-tools">
        <ShareMenu />
        <ExportMenu compact={narrow.value} />
        <DisplayMenu />
      </div>
    </header>
  );
}

function ExamplesMenu(): JSX.Element {
  function startBlank(): void {
    replaceSources([{ name: "task", text: "" }]);
    taskPanelOpen.value = true;
  }
  return (
    <Menu label="Examples" icon="folder">
      {examples.map(({ id, title, summary, sources, options }) => (
        <MenuItem key={id} hint={summary} onSelect={() => openTask(sources, options)}>
          {title}
        </MenuItem>
      ))}
      <div class="label" role="presentation">
        Your own
      </div>
      <MenuItem hint="An empty editor, for PDDL or SAS+." onSelect={startBlank}>
        New task
      </MenuItem>
      {shelf.value.map(({ time, sources }) => (
        <MenuItem
          key={time}
          hint={`Put aside ${new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}`}
          onSelect={() => openTask(sources)}
        >
          {sources.map(({ name }) => name).join(", ")}
        </MenuItem>
      ))}
    </Menu>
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
