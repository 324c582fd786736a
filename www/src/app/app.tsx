import "./frame.css";
import "./overlays.css";

import { useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";

import { embedded, lessonsOpen, narrow, projector, taskPanelOpen } from "../state";
import { solveAfresh } from "../state/store";
import { IconButton } from "../ui";
import { rem } from "../ui/dom";
import { Lessons } from "../views/lessons";
import { FileIntake } from "./file-intake";
import { Guarded } from "./guarded";
import { Header } from "./header";
import { Notices } from "./notices";
import { TaskPanel } from "./task-panel";
import { VerdictBar } from "./verdict-bar";
import { ViewArea } from "./views";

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

  const showTask = taskPanelOpen.value && !embedded.value;
  const lessons = lessonsOpen.value && <LessonPanel key="lessons" />;
  return (
    <div class="app">
      {embedded.value ? <h1 class="visually-hidden">Fondant</h1> : <Header />}
      <Notices />
      <main class="columns">
        {showTask && <TaskPanel key="task" />}
        {narrow.value && lessons}
        <div class="workspace" key="workspace">
          <VerdictBar withControls={!showTask} />
          <ViewArea />
        </div>
        {!narrow.value && lessons}
      </main>
      {!embedded.value && <FileIntake />}
    </div>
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
