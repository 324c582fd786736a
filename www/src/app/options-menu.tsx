// What is asked of the planner, besides its strategy, and which actions are fair.

import { batch } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";

import { editFile } from "../editor/files";
import { type Concept, type Optimize, type SchemaFairness, useQuery } from "../engine";
import { display, page, work } from "../state";
import { MEMORY_LIMITS } from "../state/display";
import { keyOf, NO_KEYS, PHASES } from "../state/options";
import { tryOut } from "../state/solving";
import { bind, Button, Checkbox, type Choice, count, Menu, NumberField, Segmented } from "../ui";

const SOLUTIONS: Choice<Concept>[] = [
  { value: "best", label: "Best" },
  { value: "strong", label: "Strong" },
  { value: "cyclic", label: "Cyclic" },
];
const SOLUTION_HINTS: Record<Concept, string> = {
  best: "The first of strong, cyclic and weak that each state allows.",
  strong: "Strong where it can be, else weak, as in the paper. Fairness plays no part.",
  cyclic: "Cyclic where it can be, else weak. It does not ask whether a state is also strong.",
};
const AIMS: Choice<Optimize | null>[] = [
  { value: null, label: "Default" },
  { value: "none", label: "None" },
  { value: "chance", label: "Chance" },
  { value: "cost", label: "Cost" },
];
const AIM_HINTS: Record<Optimize | "default", string> = {
  default: "Auto improves its policy for a fixed amount of work. Paper and Layers keep theirs.",
  none: "Keep the policy that the antichains give.",
  chance: "Go on until no policy has a greater chance. Stop keeps the best so far.",
  cost: "Go on until, besides, none with that chance costs less. Stop keeps the best so far.",
};
const MOST_SCHEMAS = 40;

export function OptionsMenu(): JSX.Element {
  const { verdict_only, drop_noop_outcomes } = page.options.value;
  const { least, most } = MEMORY_LIMITS;
  // Asked here, so that the menu is placed with its whole content.
  const schemas = useSchemas();

  return (
    <Menu label="Options" icon="sliders" compact panel>
      <div class="form">
        <Solution />
        <Aim />
        {schemas.length > 0 && <Fairness schemas={schemas} />}
        <Checkbox
          label="Stop at the verdict"
          hint="Do not go on to complete a best-effort policy."
          value={verdict_only}
          onChange={(checked) => page.changeOptions({ verdict_only: checked })}
        />
        <Checkbox
          label="Drop outcomes with no effect"
          hint="From actions that have another. This can turn a cyclic or weak task strong."
          value={drop_noop_outcomes}
          onChange={(checked) => page.changeOptions({ drop_noop_outcomes: checked })}
        />
        <label class="field spread">
          Memory limit, in MiB
          <NumberField min={least} max={most} {...bind(display.memoryLimit)} />
        </label>
        {PHASES.some((phase) => keyOf(page.options.value, phase) !== null) && (
          <Button onClick={() => page.changeOptions(NO_KEYS)}>Forget the keys from the Lab</Button>
        )}
      </div>
    </Menu>
  );
}

function Solution(): JSX.Element {
  const solution = page.options.value.solution ?? page.run.value?.status.value?.solution ?? "best";
  return (
    <div class="option-group">
      <span class="label">Solution</span>
      <Segmented
        label="Solution"
        choices={SOLUTIONS}
        value={solution}
        onChange={(next) => page.changeOptions({ solution: next })}
      />
      <p class="hint">{SOLUTION_HINTS[solution]}</p>
    </div>
  );
}

function Aim(): JSX.Element {
  const { optimize } = page.options.value;
  return (
    <div class="option-group">
      <span class="label">Optimize</span>
      <Segmented
        label="Optimize"
        choices={AIMS}
        value={optimize}
        onChange={(next) => page.changeOptions({ optimize: next })}
      />
      <p class="hint">{AIM_HINTS[optimize ?? "default"]}</p>
    </div>
  );
}

/** The text says what is fair, so the text is edited, and solved again. */
async function setFairness(schema: string, fair: boolean): Promise<void> {
  const run = page.run.peek();
  if (!run?.task.peek()) return;
  const edited = await run.query("with_fairness", schema, fair);
  if (page.run.peek() !== run || page.stale.peek()) return;
  if (!edited) {
    page.notices.show({ tone: "warning", text: `The action ${schema} was not found in the text.` });
    return;
  }
  batch(() => {
    edited.forEach(({ text }, index) => {
      const source = work.sources.peek()[index];
      if (source && source.text !== text) editFile(index, { ...source, text });
    });
    tryOut();
  });
}

/** The last ones stay while a task is read, so that a checkbox keeps the focus after its change. */
function useSchemas(): SchemaFairness[] {
  const run = page.stale.value ? null : page.run.value;
  const answer = useQuery(run, "fairness", []);
  const kept = useRef<SchemaFairness[]>([]);
  return (kept.current = run && !run.failure.value ? (answer ?? kept.current) : []);
}

function Fairness({ schemas }: { schemas: SchemaFairness[] }): JSX.Element {
  return (
    <div class="option-group" role="group" aria-label="Fair actions">
      <span class="label">Fair actions</span>
      {schemas.slice(0, MOST_SCHEMAS).map(({ name, fair, unfair }, place) => (
        <Checkbox
          key={place}
          label={<code>{name}</code>}
          hint={fair > 0 && unfair > 0 && `${count(fair)} of ${count(fair + unfair)} are fair.`}
          value={unfair === 0}
          onChange={(checked) => setFairness(name, checked)}
        />
      ))}
      <p class="hint">
        {schemas.length > MOST_SCHEMAS &&
          `${count(schemas.length - MOST_SCHEMAS)} more are not listed. `}
        Tried again and again, a fair action has each of its outcomes in the end. A change here
        edits the task's text.
      </p>
    </div>
  );
}
