// The tasks that the field teaches with, at any of several sizes.

import { beamWalk } from "./beam-walk";
import { blocks } from "./blocks";
import { busFare } from "./bus-fare";
import type { Classic } from "./classic";
import { doors } from "./doors";
import { grid } from "./grid";
import { islands } from "./islands";
import { lake } from "./lake";
import { triangle } from "./triangle";

export { type Classic, sourcesOf } from "./classic";

export const classics: Classic[] = [
  triangle,
  blocks,
  busFare,
  doors,
  islands,
  beamWalk,
  grid,
  lake,
];
