// The key of one phase: its editor, its presets, and what is to be said of it.

import { Compartment, StateEffect } from "@codemirror/state";
import { type EditorView, placeholder } from "@codemirror/view";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import { mountEditor } from "../../../editor/mount";
import {
  call,
  type KeyCheck,
  type KeyPreset,
  type Phase,
  useAnswer,
  useQuery,
} from "../../../engine";
import { page } from "../../../state";
import { keyOf, withKey } from "../../../state/options";
import { Menu, MenuItem, withCode } from "../../../ui";
import { Note } from "../note";
import { keyEditorState, markFault } from "./key-editor";

const LABELS: Record<Phase, string> = {
  strong: "Strong key",
  cyclic: "Cyclic key",
  weak: "Weak key",
};
const PAUSE_MILLISECONDS = 500;
const hint = new Compartment();

/** A key is wrong most of the time that it is being typed, so a fault waits for a pause. */
async function checkCalmly(text: string): Promise<KeyCheck | null> {
  const check = text === "" ? null : await call("check_key", text);
  if (check?.kind === "invalid") await new Promise((go) => setTimeout(go, PAUSE_MILLISECONDS));
  return check;
}

/** What the strategy would use, as far as the run on screen tells. */
function useUsualKeys(phase: Phase): string[] {
  const run = page.run.value;
  const isUsual =
    run !== null &&
    keyOf(run.options, phase) === null &&
    run.options.strategy === page.options.value.strategy;
  const keys = useQuery(run, "phase_keys", isUsual ? [phase, 0] : null, {
    refresh: run?.activity.value,
  });
  return keys ?? [];
}

export function KeyField({ phase, onEnter }: { phase: Phase; onEnter: () => void }): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const text = keyOf(page.options.value, phase) ?? "";
  const presets = useAnswer([], () => call("key_presets"), []) ?? [];
  const keys = useUsualKeys(phase);
  const names = keys.map((key) => presets.find((preset) => preset.key === key)?.name ?? key);
  const usual =
    keys.length > 1
      ? `Auto uses ${keys.length} keys of its own, in turn`
      : (keys[0] ?? "the strategy's own");
  const check = useAnswer([], () => checkCalmly(text), [text]) ?? null;

  function setKey(key: string): void {
    const next = key.trim() === "" ? null : key;
    if (next !== keyOf(page.options.peek(), phase)) page.changeOptions(withKey(phase, next));
  }

  useLayoutEffect(() => {
    const state = keyEditorState({ label: LABELS[phase], onChange: setKey, onEnter });
    const view = mountEditor(host.current as HTMLElement, state);
    view.dispatch({ effects: StateEffect.appendConfig.of(hint.of([])) });
    editor.current = view;
    return () => view.destroy();
  }, []);

  useLayoutEffect(() => {
    const shown = editor.current?.state.doc.toString() ?? "";
    if (shown.trim() === text.trim()) return;
    editor.current?.dispatch({ changes: { from: 0, to: shown.length, insert: text } });
  }, [text]);

  useLayoutEffect(() => {
    editor.current?.dispatch({ effects: hint.reconfigure(placeholder(usual)) });
  }, [usual]);

  useLayoutEffect(() => {
    if (editor.current) markFault(editor.current, check);
  }, [check]);

  return (
    <div class="key-field" role="group" aria-label={`${phase} phase`} data-testid={`${phase}-key`}>
      <span class="label">{LABELS[phase]}</span>
      <Presets presets={presets} onChoose={setKey} />
      <div class={`key-box ${check?.kind ?? ""}`} ref={host} />
      <div class="key-remark" role="status">
        {text !== "" && check && <Remark text={text} check={check} />}
        {text === "" && keys.length > 1 && (
          <p
            class="key-names clipped"
            title={keys.map((key, at) => `${names[at]}: ${key}`).join("\n")}
          >
            {names.join(" · ")}
          </p>
        )}
      </div>
    </div>
  );
}

function Remark({ text, check }: { text: string; check: KeyCheck }): JSX.Element {
  if (check.kind === "invalid") {
    const column = [...text.slice(0, check.from)].length + 1;
    return (
      <Note tone="faulty" icon="error">
        Column {column}: {withCode(check.message)}
      </Note>
    );
  }
  return (
    <Note icon={check.monotone ? "check" : "info"}>
      {check.monotone
        ? "Monotone: it puts every set after its subsets."
        : "Maybe not monotone: a set may go before its subset, wasting work. The verdict is safe."}
    </Note>
  );
}

function Presets(props: { presets: KeyPreset[]; onChoose: (key: string) => void }): JSX.Element {
  const { presets, onChoose } = props;
  return (
    <Menu label="Presets" small>
      <MenuItem onSelect={() => onChoose("")}>The strategy's own</MenuItem>
      {presets.map(({ name, key }) => (
        <MenuItem key={name} hint={<code>{key}</code>} onSelect={() => onChoose(key)}>
          {name}
        </MenuItem>
      ))}
    </Menu>
  );
}
