// One set on the picture of the world, and the sets that its action leads into.

import type { JSX } from "preact";
import { useState } from "preact/hooks";

import type { LegendEntry } from "../../../draw/legend";
import { NoPicture } from "../../../draw/picture";
import { shorten } from "../../../draw/text";
import { type Outline, type Run, useAnswer } from "../../../engine";
import { work } from "../../../state";
import { Segmented } from "../../../ui";
import type { World } from "../../shared/world/use-world";
import { WorldPicture } from "../../shared/world/world-picture";

interface Props {
  run: Run;
  world: World;
  outline: Outline;
}

export function SetPicture({ run, world, outline }: Props): JSX.Element | null {
  const set = work.selection.value ?? outline.selected ?? outline.initial_cover?.by ?? null;
  const scenes = useAnswer(
    [world],
    async () => (set === null ? null : run.query("world_set", world.wishes, set)),
    [set],
  );
  const [side, setSide] = useState({ set, outcome: -1 });
  if (scenes === undefined) return null;
  if (scenes === null) return <NoPicture>Select a set, or an iteration, to see it here.</NoPicture>;

  const { action, phase, reached } = scenes;
  const outcome = side.set === scenes.set ? side.outcome : -1;
  const [label, scene] = scenes.after[outcome] ?? [null, scenes.before];
  const before = action ? `before ${action}` : "in the goal";
  const what = label
    ? `that are needed after ${label} of ${action}`
    : `that this set needs ${before}`;
  const shading: LegendEntry = {
    text: "appears in this set or an earlier one",
    shape: "node",
    look: `place shaded ${phase}`,
  };
  const sides = scenes.after.map(([name], value) => ({
    value,
    label: `After ${shorten(name, 14)}`,
  }));
  return (
    <WorldPicture
      world={world}
      scene={scene}
      kind="set"
      shaded={{ places: reached, look: phase }}
      title="A set in the world"
      note={`Solid marks are the facts ${what}.`}
      moves={scene.moves.map(([from, to]) => ({ from, to, look: `move ${phase}` }))}
      legend={reached.length > 0 ? [shading] : []}
      more={
        sides.length > 0 && (
          <Segmented
            label="Side of the regression"
            choices={[{ value: -1, label: "Before" }, ...sides]}
            value={outcome}
            onChange={(value) => setSide({ set: scenes.set, outcome: value })}
          />
        )
      }
    />
  );
}
