import "./examples-menu.css";

import type { ComponentChildren, JSX } from "preact";

import { examples } from "../examples";
import { skeleton } from "../examples/drafts";
import { openTask, taskPanelOpen } from "../state";
import { shelf } from "../state/shelf";
import { lazy, Menu, MenuItem } from "../ui";

const Classics = lazy(async () => (await import("./classics")).Classics);

export function ExamplesMenu(): JSX.Element {
  function startOwn(): void {
    openTask(skeleton);
    taskPanelOpen.value = true;
  }
  return (
    <Menu label="Examples" icon="folder">
      <div class="examples">
        <Group label="Stories">
          {examples.map(({ id, title, summary, sources, options }) => (
            <MenuItem key={id} hint={summary} onSelect={() => openTask(sources, options)}>
              {title}
            </MenuItem>
          ))}
        </Group>
        <Group label="Classics">
          <Classics />
        </Group>
        <Group label="Your own">
          <MenuItem hint="A small working task, to change or paste over." onSelect={startOwn}>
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
        </Group>
      </div>
    </Menu>
  );
}

function Group({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    <div role="group" aria-label={label}>
      <div class="label" aria-hidden="true">
        {label}
      </div>
      {children}
    </div>
  );
}
