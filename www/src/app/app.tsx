import "./frame.css";
import "./overlays.css";

import { useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";

import { embedded, guideOpen, narrow, projector, taskPanelOpen } from "../state";
import { solveAfresh } from "../state/store";
import { IconButton } from "../ui";
import { rem } from "../ui/dom";
import { FileIntake } from "./file-intake";
import { Header } from "./header";
import { Notices } from "./notices";
import { TaskPanel } from "./task-panel";
import { VerdictBar } from "./verdict-bar";
import { Lessons, ViewArea } from "./views";

/** In rem, the width below which a lesson or projector size puts the task panel away. */
const ROOM_FOR_ALL = 105;

export function App(): JSX.Element {
  useEffect(() => {
    addEventListener("keydown", solveOnShortcut, { capture: true });
    return () => removeEventListener("keydown", solveOnShortcut, { capture: true });
  }, []);

  useSignalEffect(() => {
    const crowded = [guideOpen.value, projector.value].includes(true);
    if (crowded && innerWidth < ROOM_FOR_ALL * rem()) taskPanelOpen.value = false;
  });

  const showTask = taskPanelOpen.value && !embedded.value;
  const guide = guideOpen.value && <Guide key="guide" />;
  return (
    <div class="app">
      {embedded.value ? <h1 class="visually-hidden">Fondant</h1> : <Header />}
      <Notices />
      <main class="columns">
        {showTask && <TaskPanel key="task" />}
        {narrow.value && guide}
        <div class="workspace" key="workspace">
          <VerdictBar withControls={!showTask} />
          <ViewArea />
        </div>
        {!narrow.value && guide}
      </main>
      {!embedded.value && <FileIntake />}
    </div>
  );
}

function Guide(): JSX.Element {
  return (
    <section class="guide" aria-label="Lessons">
      <div class="panel-heading">
        <h2 class="label">Lessons</h2>
        <IconButton
          icon="close"
          label="Close the guide"
          onClick={() => (guideOpen.value = false)}
        />
      </div>
      <div class="guide-body">
        <Lessons />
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
