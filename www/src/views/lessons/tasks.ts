// The tasks that a scene may name.

import type { Source } from "../../engine";
import { examples } from "../../examples";
import { sourcesOf } from "../../examples/classics/classic";
import { lake } from "../../examples/classics/lake";
import { drafts } from "../../examples/drafts";

const TASKS = [...examples, ...drafts, { id: lake.id, sources: sourcesOf(lake, lake.usualSize) }];

export function taskNamed(name: string): Source[] {
  const task = TASKS.find(({ id }) => id === name);
  if (!task) throw new Error(`there is no example ${name}`);
  return task.sources;
}
