import "./frame.css";
import "./overlays.css";

import { useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";

import {
  cramped,
  currentRun,
  embedded,
  lessonsOpen,
  narrow,
  presenting,
  projector,
  stale,
  taskPanelOpen,
  view,
} from "../state";
import { exercise } from "../state/exercise";
import { roomy } from "../state/preferences";
import { solveAfresh } from "../state/store";
import { Definition, IconButton, lazy } from "../ui";
import { rem } from "../ui/dom";
import { FileIntake } from "./file-intake";
import { Guarded } from "./guarded";
import { Header } from "./header";
import { LongRun } from "./long-run";
import { Notices } from "./notices";
import { PresentingKeys } from "./presenting";
import { VerdictBar } from "./verdict-bar";
import { ViewArea } from "./views";
import { Welcome } from "./welcome";

const ExerciseView = lazy(async () => (await import("../views/exercise")).ExerciseView);
const Lessons = lazy(async () => (await import("../views/lessons")).Lessons);
const TaskPanel = lazy(async () => (await import("./task-panel")).TaskPanel);

/** In rem, the width below which a lesson or projector size puts the task panel away. */
const ROOM_FOR_ALL = 105;

export function App(): JSX.Element {
  useEffect(() => {
    addEventListener("keydown", solveOnShortcut, { capture: true });
    return () => removeEventListener("keydown", solveOnShortcut, { capture: true });
  }, []);

  useSignalEffect(() => {
    const crowded = [lessonsOpen.value, projector.value].includes(true);
    if (crowded && innerWidth < ROOM_FOR_ALL * rem()) taskPanelOpen.value = false;
  });

  const isBare = embedded.value || presenting.value;
  const showTask = taskPanelOpen.value && !isBare;
  const lessons = lessonsOpen.value && !presenting.value && <LessonPanel key="lessons" />;
  const mode = presenting.value ? "presenting" : cramped.value ? "cramped" : "";
  return (
    <div class={`app ${mode}`} data-view={view.value}>
      {isBare ? <h1 class="visually-hidden">Fondant</h1> : <Header />}
      <Notices passing={roomy.value && !isBare ? false : undefined} />
      <main class="columns">
        {showTask && <TaskPanel key="task" />}
        {narrow.value && lessons}
        <div class="workspace" key="workspace">
          <Workspace isBare={isBare} />
          {!presenting.value && <LongRun />}
        </div>
        {!narrow.value && lessons}
      </main>
      {!embedded.value && <FileIntake />}
      <Definition />
    </div>
  );
}

function Workspace({ isBare }: { isBare: boolean }): JSX.Element {
  const run = currentRun.value;
  if (exercise.value && run && !run.failure.value && !stale.value) {
    return (
      <>
        <Guarded>
          <ExerciseView run={run} exercise={exercise.value} />
        </Guarded>
        {presenting.value && <PresentingKeys />}
      </>
    );
  }
  return (
    <>
      {!isBare && <Welcome />}
      <div class="workspace-grid">
        <VerdictBar withControls={embedded.value && !presenting.value} />
        <ViewArea />
        {presenting.value && <PresentingKeys />}
      </div>
    </>
  );
}

function LessonPanel(): JSX.Element {
  return (
    <section class="lesson-panel" aria-label="Lessons">
      <div class="panel-heading">
        <h2 class="label">Lessons</h2>
        <IconButton
          icon="close"
          label="Close the lessons"
          onClick={() => (lessonsOpen.value = false)}
        />
      </div>
      <div class="lesson-panel-body">
        <Guarded>
          <Lessons />
        </Guarded>
      </div>
    </section>
  );
}

function solveOnShortcut(event: KeyboardEvent): void {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  event.stopPropagation();
  solveAfresh();
}
