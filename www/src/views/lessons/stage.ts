// Puts a step of a lesson on screen. Each scene is work of its own, so it takes no setting from the
// work before and leaves none to the next, and what the reader makes in it is kept.

import { defaultOptions, type Options, type FoundSet } from "../../engine";
import { page, work } from "../../state";
import { exerciseFromMoment, setExercise } from "../../state/exercise";
import { assign } from "../../state/live";
import { departures } from "../../state/options";
import { sameTexts } from "../../state/sources";
import { BLANK, type Work } from "../../state/work";
import { type Lesson, sceneOf, type SetName, type SomeOptions, type Step } from "./lesson";
import { taskNamed } from "./tasks";

type WholeScene = Lesson["scene"];

export function turnTo(lesson: Lesson, step: Step | undefined = lesson.steps[0]): void {
  if (step) void stage(lesson, step, null);
}

export function answer(lesson: Lesson, step: Step, choice: number): void {
  const reveals = work.lesson.peek()?.answer === null && step.question?.reveal;
  if (reveals) void stage(lesson, step, choice);
  else work.lesson.value = { lesson: lesson.id, step: step.id, answer: choice };
}

function withDefaults(options: SomeOptions = {}): Options {
  const switches = { ...defaultOptions.switches, ...options.switches };
  return { ...defaultOptions, ...options, switches };
}

/** Whether the run on screen is that of the scene. */
export function isStaged(scene: WholeScene): boolean {
  const [run, sources] = [page.stale.value ? null : page.run.value, taskNamed(scene.example)];
  if (!run || !sameTexts(run.sources, sources)) return false;
  const [shown, wanted] = [run.options, withDefaults(scene.options)];
  return departures(shown, sources).join() === departures(wanted, sources).join();
}

function workOf(scene: WholeScene): Work {
  const { moves = [], agent = "policy", environment = "user", scores = false } = scene.play ?? {};
  return {
    ...BLANK,
    ...{
      sources: taskNamed(scene.example),
      options: withDefaults(scene.options),
      lessonsOpen: true,
    },
    ...{ view: scene.view ?? "watch", picture: scene.picture ?? "lattice" },
    ...{ panel: scene.panel ?? "sets", enlarged: scene.enlarged ?? false },
    ...{ phase: scene.phase ?? null, explaining: scene.explain ?? false },
    ...{ agent, environment, scoring: scores, history: { moves, at: moves.length, branches: [] } },
    ...(scene.lab && { labTab: scene.lab.tab, groupWaste: false }),
    ...(scene.lab?.rival && { rivals: [withDefaults(scene.lab.rival)] }),
  };
}

/** `answer` is the reader's to the step's question, if they have given one. */
export async function stage(lesson: Lesson, step: Step, answer: number | null): Promise<void> {
  const scene = sceneOf(lesson, step, answer !== null);
  page.open({ ...workOf(scene), lesson: { lesson: lesson.id, step: step.id, answer } }, "lesson");
  const [held, run] = [page.held.peek(), page.run.peek()];
  if (!run) return;
  page.staging.value = held;
  try {
    await run.settled();
    const find = async (atoms?: SetName): Promise<FoundSet | null> =>
      atoms
        ? run.query("find_set", { phase: scene.phase ?? "strong", round: 0, atoms }, null)
        : null;
    const [iteration, selected] = await Promise.all([position(scene, find), find(scene.selection)]);
    if (page.held.peek() !== held || page.run.peek() !== run) return;
    assign(work, { iteration, selection: selected?.set ?? null });
    if (scene.exercise) setExercise(exerciseFromMoment(scene.exercise));
  } finally {
    if (page.staging.peek() === held) page.staging.value = null;
  }
}

async function position(
  { iteration: wanted = "end" }: WholeScene,
  find: (atoms: SetName) => Promise<FoundSet | null>,
): Promise<number | null> {
  if (typeof wanted !== "object") return wanted === "end" ? null : wanted;
  const [atoms, back] = "selects" in wanted ? [wanted.selects, 0] : [wanted.before, 1];
  const at = (await find(atoms))?.selected ?? null;
  return at === null ? null : Math.max(0, at - back);
}
