import type { JSX } from "preact";

import { currentRun, stale } from "../state";
import { type Exercise, exerciseFromMoment, EXERCISES, setExercise } from "../state/exercise";
import { Menu, MenuItem } from "../ui";

export function ExerciseMenu({ compact }: { compact: boolean }): JSX.Element {
  const isReady = Boolean(currentRun.value?.task.value) && !stale.value;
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
