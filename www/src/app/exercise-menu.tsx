import type { JSX } from "preact";

import { page } from "../state";
import { exerciseFromMoment, EXERCISES, setExercise } from "../state/exercise";
import type { Exercise } from "../state/work";
import { Menu, MenuItem } from "../ui";

export function ExerciseMenu({ compact }: { compact: boolean }): JSX.Element {
  const isReady = Boolean(page.run.value?.task.value) && !page.stale.value;
  return (
    <Menu label="Work it out" icon="pencil" compact={compact}>
      <div class="label" role="presentation">
        {isReady ? "Exercises, from the moment on screen" : "Exercises need a solved task"}
      </div>
      {Object.entries(EXERCISES).map(([kind, { title, summary }]) => (
        <MenuItem
          key={kind}
          hint={summary}
          disabled={!isReady}
          onSelect={() => setExercise(exerciseFromMoment(kind as Exercise["kind"]))}
        >
          {title}
        </MenuItem>
      ))}
    </Menu>
  );
}
