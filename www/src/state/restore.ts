// The one door by which stored work comes in. It turns what any release wrote into today's.

import * as v from "valibot";

import { defaultOptions, type Intervention, type Options, Run, type Source } from "../engine";
import { storedOptionsSchema, type StoredWork, Unreadable } from "./format";
import { MOST_RIVALS } from "./lab";
import { list } from "./schema";
import { declaresFairness } from "./sources";
import { BLANK, FIELDS, type Work } from "./work";

const PICKS_SECONDS = 20;

/** The examples of the first release. */
const FIRST_EXAMPLES = `river dragon magician campfire cat socks claw moat rigged kite souffle wedding
  busker canal orchestra lighthouse lamplighter`;

/** Before version 4, a batch named the examples that it left out of those on offer. */
const earlierPlan = v.looseObject({
  without: v.array(v.string()),
  offered: v.optional(v.array(v.string()), FIRST_EXAMPLES.split(/\s+/)),
});

/** Throws nothing but `Unreadable`. A value that is damaged is reset, and named to `onDamage`. */
export async function restore(stored: StoredWork, onDamage: (name: string) => void): Promise<Work> {
  const { sources, solved, pausedAt, view, iteration, selection, bookmark } = stored;
  const deadline = performance.now() + PICKS_SECONDS * 1000;
  const unknown = { run: { ...stored.state.run }, page: { ...stored.state.page } };

  const rivals = v.safeParse(list(storedOptionsSchema, MOST_RIVALS), unknown.page["lab.rivals"]);
  if (rivals.success) {
    const migrated = [];
    for (const rival of rivals.output) migrated.push(await migrate(rival, sources, deadline));
    unknown.page["lab.rivals"] = migrated;
  }
  const plan = v.safeParse(earlierPlan, unknown.page["lab.batch"]);
  if (plan.success) {
    const examples = plan.output.offered.filter((id) => !plan.output.without.includes(id));
    unknown.page["lab.batch"] = { lighthouses: false, ...plan.output, examples, classics: [] };
  }

  const fields: Record<string, unknown> = {};
  for (const [field, { place, schema }] of Object.entries(FIELDS)) {
    const [values, name] = [unknown[place[0]], place[1]];
    if (!Object.hasOwn(values, name)) continue;
    const result = v.safeParse(schema, values[name]);
    if (result.success) fields[field] = result.output;
    else onDamage(name);
    delete values[name];
  }
  return {
    ...BLANK,
    ...fields,
    ...{ sources, solved, pausedAt, view, iteration, selection, bookmark, unknown },
    options: await migrate(stored.options, sources, deadline),
    lessonsOpen: stored.guide,
    batchFiles: stored.batchFiles ?? BLANK.batchFiles,
  };
}

async function migrate(
  { solution, optimize, interventions: choices = [], ...rest }: StoredWork["options"],
  sources: Source[],
  deadline: number,
): Promise<Options> {
  const interventions: Intervention[] = [];
  const options = { ...defaultOptions, ...rest, solution: solution ?? null, interventions };
  // Null stands for today's default. Work that lacks a field ran under the earlier one.
  if (solution === undefined) options.solution = declaresFairness(sources) ? "cyclic" : "strong";
  options.optimize =
    optimize === undefined && options.strategy === "auto" ? "none" : (optimize ?? null);
  for (const choice of choices) {
    const named =
      choice.kind === "pick" ? await namePick(sources, options, choice, deadline) : choice;
    if (named) interventions.push(named);
  }
  return options;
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
