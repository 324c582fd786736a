// Puts a lesson's scene on screen.

import { batch, signal } from "@preact/signals";

import { defaultOptions, type Options, type Run, type SelectedSet } from "../../engine";
import { examples } from "../../examples";
import { drafts } from "../../examples/drafts";
import { currentRun, iteration, openTask, stale, taskPanelOpen, view } from "../../state";
import { exerciseFromMoment, setExercise } from "../../state/exercise";
import * as lab from "../../state/lab";
import { keepPicture } from "../../state/opening";
import * as play from "../../state/play";
import { keepAsRival } from "../../state/rivals";
import { resetPlace, sameTexts } from "../../state/store";
import * as watch from "../../state/watch";
import type { Lesson, SetName, SomeOptions } from "./lesson";

type WholeScene = Lesson["scene"];

/** The scene that is being set up. */
export const staging = signal<WholeScene | null>(null);

function taskOf(scene: WholeScene): { sources: Run["sources"]; options: Options } {
  const example = [...examples, ...drafts].find(({ id }) => id === scene.example);
  if (!example) throw new Error(`there is no example ${scene.example}`);
  return { sources: example.sources, options: withDefaults(scene.options) };
}

function withDefaults(options: SomeOptions = {}): Options {
  const switches = { ...defaultOptions.switches, ...options.switches };
  return { ...defaultOptions, ...options, switches };
}

/** Whether the run on screen is that of the scene. */
export function isStaged(scene: WholeScene): boolean {
  const [run, { sources, options }] = [currentRun.value, taskOf(scene)];
  if (!run || stale.value || !sameTexts(run.sources, sources)) return false;
  return canonical(run.options) === canonical(options);
}

function canonical(options: Options): string {
  const keys = [...Object.keys(options), ...Object.keys(options.switches)];
  return JSON.stringify(options, keys.sort());
}

export async function stage(scene: WholeScene): Promise<void> {
  staging.value = scene;
  try {
    const run = solved(scene);
    await run.settled();
    const find = async (atoms?: SetName): Promise<SelectedSet | null> =>
      atoms ? run.query("selected_set", scene.phase ?? "strong", atoms) : null;
    const [at, selected] = await Promise.all([position(scene, find), find(scene.selection)]);
    if (staging.peek() !== scene || currentRun.peek() !== run) return;
    batch(() => {
      show(scene);
      iteration.value = at;
      watch.selectSet(selected?.id ?? null);
      if (scene.exercise) setExercise(exerciseFromMoment(scene.exercise));
    });
  } finally {
    if (staging.peek() === scene) staging.value = null;
  }
}

function solved(scene: WholeScene): Run {
  const run = currentRun.peek();
  if (run?.activity.peek() === "done" && isStaged(scene)) return run;
  const { sources, options } = taskOf(scene);
  view.value = scene.view ?? "watch";
  return batch(() => {
    const opened = openTask(sources, options);
    keepPicture();
    return opened;
  });
}

async function position(
  { iteration: wanted = "end" }: WholeScene,
  find: (atoms: SetName) => Promise<SelectedSet | null>,
): Promise<number | null> {
  if (typeof wanted !== "object") return wanted === "end" ? null : wanted;
  const [atoms, back] = "selects" in wanted ? [wanted.selects, 0] : [wanted.before, 1];
  const set = await find(atoms);
  return set && Math.max(0, set.iteration - back);
}

/** Whether the task panel was opened for a scene, and so closes after it. */
let hasOpenedEditor = false;

function show(scene: WholeScene): void {
  resetPlace();
  if (scene.editor) hasOpenedEditor ||= !taskPanelOpen.peek();
  if (scene.editor || hasOpenedEditor) taskPanelOpen.value = scene.editor ?? false;
  hasOpenedEditor &&= taskPanelOpen.peek();
  view.value = scene.view ?? "watch";
  watch.picture.value = scene.picture ?? "lattice";
  watch.panel.value = scene.panel ?? "sets";
  watch.enlarged.value = scene.enlarged ?? false;
  watch.phase.value = scene.phase ?? null;
  play.agent.value = scene.play?.agent ?? "policy";
  play.environment.value = scene.play?.environment ?? "user";
  play.scoring.value = scene.play?.scores ?? false;
  play.automatonShown.value = true;
  play.explaining.value = scene.explain ?? false;
  if (scene.play?.moves) play.follow(scene.play.moves);
  if (!scene.lab) return;
  lab.tab.value = scene.lab.tab;
  lab.groupWaste.value = false;
  if (scene.lab.rival) keepAsRival(withDefaults(scene.lab.rival));
}
