// The state of the play on the picture of the world, or the outcome that the user points at.

import type { JSX } from "preact";

import { type PlayMove, type Run, useAnswer } from "../../engine";
import { count } from "../../ui";
import type { World } from "../shared/world/use-world";
import { WorldPicture } from "../shared/world/world-picture";

interface Props {
  run: Run;
  world: World;
  /** Those that have been played. */
  moves: PlayMove[];
  preview: PlayMove | null;
}

export function Scene({ run, world, moves, preview }: Props): JSX.Element | null {
  const line = preview ? [...moves, preview] : moves;
  const played = moves.length > 0 ? `After step ${count(moves.length)}.` : "The initial state.";
  const note = preview ? `A preview of this outcome of ${preview.action}.` : played;
  const shown = useAnswer(
    [world],
    async () => ({ note, scene: await run.query("world_state", world.wishes, line) }),
    [JSON.stringify(line), note],
  );
  if (!shown) return null;
  return (
    <WorldPicture
      world={world}
      scene={shown.scene}
      kind="state"
      title="The state of the play"
      note={shown.note}
      moves={shown.scene.moves.map(([from, to]) => ({ from, to, look: "move step" }))}
      legend={[]}
    />
  );
}
