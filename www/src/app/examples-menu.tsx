import "./examples-menu.css";

import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";

import { examples } from "../examples";
import { page } from "../state";
import { lazy, Menu, MenuItem } from "../ui";
import { startNewTask } from "./my-work";

const Classics = lazy(async () => (await import("./classics")).Classics);

export function ExamplesMenu(): JSX.Element {
  const chosenSizes = useSignal({});
  return (
    <Menu label="Examples" icon="folder">
      <div class="examples">
        <Group label="Stories">
          {examples.map(({ id, title, summary, sources }) => (
            <MenuItem key={id} hint={summary} onSelect={() => page.openTask(sources, "example")}>
              {title}
            </MenuItem>
          ))}
        </Group>
        <Group label="Classics">
          <Classics chosenSizes={chosenSizes} />
        </Group>
        <Group label="Your own">
          <MenuItem hint="A small working task, to change or paste over." onSelect={startNewTask}>
            New task
          </MenuItem>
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
