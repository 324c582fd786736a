// On a phone a lesson lies over the foot of the page, and what its step talks about is kept above it.

import { useEffect } from "preact/hooks";

import { display } from "../../state";
import type { Scene, Subject } from "./lesson";

const SELECTORS: Record<Subject, string> = {
  editor: ".task-panel",
  exercise: ".exercise",
  picture: ".pictures-frame",
  story: ".story",
  lists: ".panel-lists",
  selection: ".inspector",
  turn: ".stage",
  goal: ".goal-strip",
  instructions: ".instructions",
  history: ".history",
  explanation: ".explanation",
  lab: ".view [role=tablist]",
};

function subjectOf(scene: Scene): Subject {
  if (scene.subject) return scene.subject;
  if (scene.editor) return "editor";
  if (scene.exercise) return "exercise";
  if (scene.selection) return "selection";
  if (scene.view === "lab") return "lab";
  if (scene.view === "play") return scene.explain ? "explanation" : "turn";
  return "picture";
}

/** The views fill in bit by bit, so it is followed until the reader turns to them, or `key` changes. */
export function useSubjectInSight(scene: Scene, key: unknown[]): void {
  const [selector, isNarrow] = [SELECTORS[subjectOf(scene)], display.narrow.value];
  useEffect(() => {
    if (!isNarrow) return;
    const follow = (): void => {
      const top = document.querySelector(selector)?.getBoundingClientRect().top;
      if (top) scrollBy(0, top);
    };
    const [changes, listening] = [new MutationObserver(follow), new AbortController()];
    const stop = (): void => {
      changes.disconnect();
      listening.abort();
    };
    const onUse = ({ target }: Event): unknown =>
      (target instanceof Element && target.closest(".lesson-panel")) || stop();
    for (const type of ["pointerdown", "wheel", "keydown"]) {
      addEventListener(type, onUse, { signal: listening.signal, capture: true, passive: true });
    }
    changes.observe(document.body, { childList: true, subtree: true });
    follow();
    return stop;
  }, [selector, isNarrow, ...key]);
}
