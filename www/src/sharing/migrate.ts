// Turns work that any release stored into today's.

import * as v from "valibot";

import { defaultOptions, type Intervention, type Options, Run, type Source } from "../engine";
import {
  type StoredOptions,
  storedOptionsSchema,
  type StoredWork,
  Unreadable,
  type Work,
  WORK_VERSION,
} from "../state/schema";

const RIVALS = "lab.rivals";
const PICKS_SECONDS = 20;

/** Throws nothing but `Unreadable`. */
export async function migrate(stored: StoredWork): Promise<Work> {
  const { sources, state } = stored;
  const deadline = performance.now() + PICKS_SECONDS * 1000;
  const options = await migrateOptions(stored.options, sources, deadline);
  const page = { ...state.page };
  const rivals = v.safeParse(v.array(storedOptionsSchema), page[RIVALS]);
  if (rivals.success) {
    const migrated = [];
    for (const rival of rivals.output)
      migrated.push(await migrateOptions(rival, sources, deadline));
    page[RIVALS] = migrated;
  }
  return { ...stored, fondant: WORK_VERSION, options, state: { ...state, page } };
}

async function migrateOptions(
  { solution, interventions: choices = [], ...rest }: StoredOptions,
  sources: Source[],
  deadline: number,
): Promise<Options> {
  const interventions: Intervention[] = [];
  const options = {
    ...defaultOptions,
    ...rest,
    // Null stands for today's default. Work that lacks the field ran under the earlier one.
    solution: solution === undefined ? earlierDefault(sources) : solution,
    interventions,
  };
  for (const choice of choices) {
    const named =
      choice.kind === "pick" ? await namePick(sources, options, choice, deadline) : choice;
    if (named) interventions.push(named);
  }
  return options;
}

function earlierDefault(sources: Source[]): "strong" | "cyclic" {
  const isFair = sources.some(({ text }) => /\(\s*:fairness/i.test(text.replace(/;.*/g, "")));
  return isFair ? "cyclic" : "strong";
}

/** Only the run knows which set has a number. Null if none has, so that the pick had no effect. */
async function namePick(
  sources: Source[],
  options: Options,
  { iteration, set }: { iteration: number; set: number },
  deadline: number,
): Promise<Intervention | null> {
  const timeLimit = (deadline - performance.now()) / 1000;
  const run = new Run(sources, options, { pauseAt: iteration + 1, timeLimit });
  await run.settled();
  const named = await run.query("hand_pick", set, iteration).catch(() => null);
  const isCutShort = run.limit.peek() || run.failure.peek()?.kind === "load";
  run.dispose();
  if (isCutShort || performance.now() > deadline) {
    throw new Unreadable(`picks a set in iteration ${iteration}, and the run did not get there`);
  }
  return named;
}
