import type { Lesson } from "./lesson";
import { antichains } from "./texts/antichains";
import { bestEffort } from "./texts/best-effort";
import { debugAKey } from "./texts/debug-a-key";
import { mutexes } from "./texts/mutexes";
import { odds } from "./texts/odds";
import { order } from "./texts/order";
import { outcomes } from "./texts/outcomes";
import { ranks } from "./texts/ranks";
import { regression } from "./texts/regression";
import { rounds } from "./texts/rounds";
import { scale } from "./texts/scale";
import { subsets } from "./texts/subsets";
import { temporal } from "./texts/temporal";
import { threePolicies } from "./texts/three-policies";
import { tryAgain } from "./texts/try-again";
import { weakAndLosing } from "./texts/weak-and-losing";
import { writing } from "./texts/writing";

/** In the order of a course. */
export const lessons: Lesson[] = [
  outcomes,
  antichains,
  regression,
  subsets,
  ranks,
  weakAndLosing,
  bestEffort,
  tryAgain,
  rounds,
  threePolicies,
  odds,
  writing,
  temporal,
  mutexes,
  order,
  debugAKey,
  scale,
];
