// Breakpoints: their list, and the word that one was hit. Rust tests them.

import type { JSX } from "preact";

import { type Breakpoint, type BreakpointKind, useQuery } from "../../../engine";
import { page, work } from "../../../state";
import { LONGEST_TEXT, MOST_BREAKPOINTS } from "../../../state/lab";
import { LARGEST_U32 } from "../../../state/schema";
import { Button, CloseButton, count, Menu, NumberField, Select } from "../../../ui";
import { Note } from "../note";

/** Each completes "Pause when". */
const KINDS: Record<BreakpointKind, { words: string; takes?: "number" | "text" }> = {
  iteration: { words: "the iteration is", takes: "number" },
  atom: { words: "the set has the atom", takes: "text" },
  action: { words: "the set comes from", takes: "text" },
  pool_size: { words: "the pool grows to", takes: "number" },
  removal: { words: "a set is removed" },
  drift: { words: "an action drifts" },
  phase_change: { words: "the phase or round changes" },
};

export function BreakpointMenu(): JSX.Element {
  const all = work.breakpoints.value;
  // Asking also arms them in the run that is under way.
  const matches = useQuery(page.run.value, "set_breakpoints", [all]);
  const add = (): unknown =>
    (work.breakpoints.value = [...all, { kind: "iteration", number: 10, text: "" }]);
  return (
    <Menu label={`Breakpoints${all.length ? ` (${all.length})` : ""}`} icon="pause" small panel>
      <div class="breakpoints">
        <p class="muted">Pause after an iteration, when…</p>
        {all.map((breakpoint, index) => (
          <Row key={index} breakpoint={breakpoint} index={index} matches={matches?.[index]} />
        ))}
        <Button small icon="plus" disabled={all.length >= MOST_BREAKPOINTS} onClick={add}>
          Add a breakpoint
        </Button>
      </div>
    </Menu>
  );
}

interface RowProps {
  breakpoint: Breakpoint;
  index: number;
  /** How many names have its text. */
  matches: number | null | undefined;
}

function Row({ breakpoint, index, matches }: RowProps): JSX.Element {
  const { kind, number, text } = breakpoint;
  const { takes } = KINDS[kind];
  function change(changes: Partial<Breakpoint>): void {
    work.breakpoints.value = work.breakpoints.peek().with(index, { ...breakpoint, ...changes });
  }
  return (
    <div class="breakpoint" role="group" aria-label={`Breakpoint ${index + 1}`}>
      <Select
        label="Condition"
        choices={Object.entries(KINDS).map(([value, { words }]) => ({ value, label: words }))}
        value={kind}
        onChange={(next) => change({ kind: next as BreakpointKind })}
      />
      {takes === "number" && (
        <NumberField
          aria-label="Number"
          value={number}
          min={0}
          max={LARGEST_U32}
          onChange={(next) => change({ number: next })}
        />
      )}
      {takes === "text" && (
        <input
          aria-label="Part of a name"
          placeholder="Part of a name"
          spellcheck={false}
          maxLength={LONGEST_TEXT}
          value={text}
          onInput={(event) => change({ text: event.currentTarget.value })}
        />
      )}
      <CloseButton
        label="Remove this breakpoint"
        onClick={() => (work.breakpoints.value = work.breakpoints.peek().toSpliced(index, 1))}
      />
      {takes === "text" && text !== "" && typeof matches === "number" && (
        <span class="hint">That is in the name of {count(matches, kind)}.</span>
      )}
    </div>
  );
}

export function BreakpointNote(): JSX.Element | null {
  const run = page.run.value;
  const hit = useQuery(run, "breakpoint_hit", run?.isAtBreakpoint.value ? [] : null, {
    live: true,
  });
  const breakpoint = hit && work.breakpoints.value[hit.index];
  if (!hit || !breakpoint) return null;
  const { words, takes } = KINDS[breakpoint.kind];
  return (
    <Note icon="pause" testId="breakpoint-hit">
      Paused after iteration {count(hit.iteration)}: {words}
      {takes && <code> {breakpoint[takes]}</code>}.{" "}
      <Button small onClick={() => run?.resume()}>
        Go on
      </Button>
    </Note>
  );
}
