// The top of the laboratory: write a key, try it, and read how it did.

import "./bench.css";

import type { JSX } from "preact";

import { call, useAnswer } from "../../../engine";
import { page } from "../../../state";
import { keyOf, PHASES, PHASES_OF } from "../../../state/options";
import { tryOut } from "../../../state/solving";
import { Button, Menu } from "../../../ui";
import { KeyNote } from "../key-note";
import { NoSay } from "../choosers";
import { BranchButton, Choices } from "./branching";
import { BreakpointMenu, BreakpointNote } from "./breakpoints";
import { KeyField } from "./key-field";
import { Outcome } from "./outcome";
import { TraceNote } from "./trace-note";

/** A key with a fault starts nothing, and so leaves the run on screen alone. */
async function tryKeys(): Promise<void> {
  const written = PHASES.flatMap((phase) => keyOf(page.options.peek(), phase) ?? []);
  const checks = await Promise.all(written.map((text) => call("check_key", text)));
  if (checks.every((check) => check.kind === "valid")) tryOut();
}

export function Bench(): JSX.Element {
  const run = page.run.value;
  const solution = page.options.value.solution ?? run?.status.value?.solution ?? "best";
  const written = PHASES.filter((phase) => keyOf(page.options.value, phase) !== null);
  const shown = PHASES.filter(
    (phase) => PHASES_OF[solution].includes(phase) || written.includes(phase),
  );
  return (
    <section class="bench stack" aria-label="Keys">
      <div class="bench-keys">
        {shown.map((phase) => (
          <KeyField key={phase} phase={phase} onEnter={tryKeys} />
        ))}
      </div>
      <div class="bench-bar row wrap">
        <Button variant="primary" title="Run the task with these keys (Enter)" onClick={tryKeys}>
          Try it
        </Button>
        <BranchButton />
        <Outcome />
        <div class="bench-menus">
          <Terms />
          <BreakpointMenu />
        </div>
      </div>
      <KeyNote
        strategy={page.options.value.strategy}
        phases={written}
        onPaper={() => page.changeOptions({ strategy: "paper" })}
      />
      {run &&
        written
          .filter((phase) => keyOf(run.options, phase) === keyOf(page.options.value, phase))
          .map((phase) => <NoSay key={phase} run={run} phase={phase} />)}
      <TraceNote />
      <BreakpointNote />
      <Choices />
    </section>
  );
}

function Terms(): JSX.Element {
  const terms = useAnswer([], () => call("key_terms"), []) ?? [];
  const list = (ofAtom: boolean): JSX.Element => (
    <dl>
      {terms
        .filter((term) => term.of_atom === ofAtom)
        .map(({ name, meaning }) => (
          <div key={name}>
            <dt>
              <code>{name}</code>
            </dt>
            <dd>{meaning}</dd>
          </div>
        ))}
    </dl>
  );
  return (
    <Menu label="Terms" icon="book" small panel>
      <div class="key-terms" tabIndex={0} role="group" aria-label="The language of keys">
        <p>
          The set with the least key is selected next. Use <code>+ - * /</code> and brackets; after
          a comma comes a tie-break.
        </p>
        <h3 class="label">Of a set</h3>
        {list(false)}
        <h3 class="label">Of an atom, inside sum, max or min</h3>
        {list(true)}
      </div>
    </Menu>
  );
}
