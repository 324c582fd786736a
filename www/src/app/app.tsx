import "./frame.css";
import "./overlays.css";

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import { display, page, work } from "../state";
import { pressSolve } from "../state/solving";
import { Definitions, IconButton, lazy, useListener } from "../ui";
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
  useListener(["keydown"], solveOnShortcut, { capture: true });

  const crowds = [work.lessonsOpen.value, display.projector.value];
  const isFirst = useRef(true);
  useLayoutEffect(() => {
    const isCrowded = crowds.includes(true) && innerWidth < ROOM_FOR_ALL * rem();
    const isWanted = !isCrowded && !display.narrow.peek() && display.wantsTaskPanel;
    if (isFirst.current ? isWanted : isCrowded) work.taskPanelOpen.value = isFirst.current;
    isFirst.current = false;
  }, crowds);

  const isBare = display.embedded.value || display.presenting.value;
  const showTask = work.taskPanelOpen.value && !isBare;
  const lessons = work.lessonsOpen.value && !display.presenting.value && (
    <LessonPanel key="lessons" />
  );
  const mode = display.presenting.value ? "presenting" : display.cramped.value ? "cramped" : "";
  return (
    <Definitions>
      <div
        class={`app column ${mode}`}
        data-view={work.view.value}
        aria-busy={page.arriving.value !== null}
      >
        {isBare ? <h1 class="visually-hidden">Fondant</h1> : <Header />}
        <main class="columns fill">
          {showTask && <TaskPanel key="task" />}
          {display.narrow.value && lessons}
          <div class="workspace column" key="workspace">
            <Workspace isBare={isBare} />
            {!display.presenting.value && <LongRun />}
          </div>
          {!display.narrow.value && lessons}
        </main>
        <Notices />
        {!display.embedded.value && <FileIntake />}
      </div>
    </Definitions>
  );
}

function Workspace({ isBare }: { isBare: boolean }): JSX.Element {
  const run = page.run.value;
  if (work.exercise.value && run && !run.failure.value && !page.stale.value) {
    return (
      <>
        <Guarded>
          <ExerciseView run={run} exercise={work.exercise.value} />
        </Guarded>
        {display.presenting.value && <PresentingKeys />}
      </>
    );
  }
  return (
    <>
      {!isBare && <Welcome />}
      <div class="workspace-grid fill">
        <VerdictBar withControls={display.embedded.value && !display.presenting.value} />
        <ViewArea />
        {display.presenting.value && <PresentingKeys />}
      </div>
    </>
  );
}

function LessonPanel(): JSX.Element {
  return (
    <section class="lesson-panel column" aria-label="Lessons">
      <div class="panel-heading spread">
        <h2 class="label">Lessons</h2>
        <IconButton
          icon="close"
          label="Close the lessons"
          onClick={() => (work.lessonsOpen.value = false)}
        />
      </div>
      <div class="lesson-panel-body column fill">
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
  pressSolve();
}
