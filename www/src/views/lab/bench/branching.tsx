// Branching with another key, and the choices by hand that the run on screen holds.

import type { JSX } from "preact";

import { call, type Intervention, type Run, useQuery } from "../../../engine";
import { page, work } from "../../../state";
import { keyOf } from "../../../state/options";
import { Button, count, IconButton } from "../../../ui";
import { extentOf, momentOf } from "../../shared/moment";
import { GoTo, setText } from "../../shared/names";
import { changeKey, undoFrom } from "../../shared/steering";
import { Note } from "../note";

const MOST_LISTED = 4;

/** Offered where the timeline stands inside a run, and the phase at work has a new key. */
export function BranchButton(): JSX.Element | null {
  const run = page.run.value;
  const isAtRest = run !== null && run.activity.value !== "running" && !page.stale.value;
  const moment = isAtRest ? momentOf(run, extentOf(run), work.iteration.value) : null;
  const next = moment ? moment.at + 1 : 0;
  const hasNext = moment !== null && (next < moment.iterations || !moment.over);
  const phases = useQuery(run, "outline", hasNext ? [next] : null);
  const phase = phases?.phase ?? "strong";
  const key = keyOf(page.options.value, phase);
  if (!run || !phases || key === null || key === keyOf(run.options, phase)) return null;

  async function branch(trunk: Run, text: string): Promise<void> {
    if ((await call("check_key", text)).kind === "valid") await changeKey(trunk, text, next - 1);
  }
  return (
    <Button
      title={`Keep the run so far, and go on with the ${phases.phase} key above`}
      onClick={() => branch(run, key)}
    >
      Try from iteration {count(next)}
    </Button>
  );
}

function describe(choice: Intervention): string {
  if (choice.kind === "key") return `key ${choice.key}`;
  return setText({ items: choice.atoms, total: choice.atoms.length }, 3);
}

export function Choices(): JSX.Element | null {
  const run = page.run.value;
  const { interventions } = page.options.value;
  if (!run || interventions.length === 0) return null;
  const hidden = Math.max(0, interventions.length - MOST_LISTED);
  return (
    <>
      <ol class="bench-choices row wrap" aria-label="Choices by hand">
        <li class="label">By hand{hidden > 0 && `: ${count(hidden)} earlier, and`}</li>
        {interventions.slice(hidden).map((choice, index) => (
          <li key={hidden + index} class="bench-choice row">
            <GoTo at={choice.iteration} />
            <code class="clipped" title={describe(choice)}>
              {describe(choice)}
            </code>
            <IconButton
              small
              icon="undo"
              label={`Undo from iteration ${choice.iteration}`}
              disabled={page.stale.value}
              onClick={() => undoFrom(run, hidden + index)}
            />
          </li>
        ))}
      </ol>
      <MissedPicks run={run} />
    </>
  );
}

/** A pick is passed over if its set is no candidate of the phase at work, and that must show. */
function MissedPicks({ run }: { run: Run }): JSX.Element | null {
  const picks = run.options.interventions.filter((choice) => choice.kind !== "key");
  const activity = run.activity.value;
  const asked = picks.map((choice) => choice.iteration);
  const missed = useQuery(run, "missed_picks", activity === "running" ? null : [asked], {
    live: true,
  });
  const [first] = missed ?? [];
  if (first === undefined) return null;
  return (
    <Note tone="amiss" icon="warning">
      The pick for iteration {count(first)} was passed over: its set was not then a candidate of the
      phase at work.
    </Note>
  );
}
