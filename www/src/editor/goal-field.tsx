// The field for a temporal goal. While it is empty, the task has its own goal.

import "./goal-field.css";

import { insertNewline } from "@codemirror/commands";
import type { EditorState } from "@codemirror/state";
import { EditorView, placeholder } from "@codemirror/view";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import type { Source } from "../engine";
import { page, work } from "../state";
import { pressSolve } from "../state/solving";
import { CloseButton } from "../ui";
import type { Findings } from "./diagnostics";
import { goalIndex, setGoal } from "./files";
import { formulaField } from "./formula-field";
import { completeGoal, goalLanguage } from "./goal-language";
import { mark, showPlace } from "./marks";
import { stateOfFile, useEditor } from "./mount";

const theme = EditorView.theme({
  "& .cm-scroller": { maxHeight: "7.5rem" },
  "& .cm-scroller .cm-content": { padding: "0.3rem 0" },
  "& .cm-content .cm-line": { padding: "0 var(--s2)" },
});

function createState(text: string, onChange: (text: string) => void): EditorState {
  const wiring = { label: "Temporal goal", onChange, onEnter: () => void pressSolve() };
  return stateOfFile(text, [
    theme,
    goalLanguage,
    formulaField(wiring, completeGoal, insertNewline),
    placeholder("The task's own, or F(…) & G(…)"),
  ]);
}

export function GoalField({ findings }: { findings: Findings }): JSX.Element {
  const { host, view } = useEditor();
  /** The file that the field stands for. Any other came from elsewhere. */
  const shown = useRef<Source | undefined | null>(null);
  const goal = work.sources.value[goalIndex()];

  useLayoutEffect(() => {
    if (!view.current) return;
    if (shown.current !== goal) {
      view.current.setState(
        createState(goal?.text.trimEnd() ?? "", (text) => (shown.current = setGoal(text))),
      );
      shown.current = goal;
    }
    const [{ about, list }, index] = [findings, goalIndex()];
    const own = list.filter(({ source }) => source === index);
    if (about[index]?.text === goal?.text) mark(view.current, own);
    if (page.visit.value?.place.source === index) showPlace(view.current);
  }, [goal, findings, page.visit.value]);

  /** As an edit, so that it can be undone. */
  function clear(): void {
    view.current?.dispatch({ changes: { from: 0, to: view.current.state.doc.length } });
    view.current?.focus();
  }

  return (
    <div class="goal-field row">
      <span class="label" title="A formula of LTLf, in place of the task's goal">
        Goal
      </span>
      <div class="goal-box" ref={host} data-testid="goal" />
      {goal && <CloseButton label="Use the task's own goal" onClick={clear} />}
    </div>
  );
}
