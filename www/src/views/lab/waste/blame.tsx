// A table of actions or of atoms, each with its figures and a button that penalizes it.

import type { ComponentChildren, JSX } from "preact";

import type { Run, Waste } from "../../../engine";
import { page } from "../../../state";
import { keyOf, PHASES, withKey } from "../../../state/options";
import { Button, Table } from "../../../ui";

export const KINDS = ["actions", "atoms"] as const;
export type Kind = (typeof KINDS)[number];

const TITLES = { actions: "Sets from the action", atoms: "Sets with the atom" };
/** Far above the estimates of most tasks, and easy to change in the editor. */
const PENALTY = 1000;

export interface Row {
  name: string;
  /** The length of its bar, from 0 to 1. */
  bar: number;
  cells: ComponentChildren[];
}

interface Props {
  run: Run;
  waste: Waste;
  kind: Kind;
  columns: string[];
  rows: Row[];
  /** Stands under the table. */
  hint: string;
}

export function Blame({ run, waste, kind, columns, rows, hint }: Props): JSX.Element {
  return (
    <div>
      <Table
        class="figures-table"
        aria-label={TITLES[kind]}
        columns={[TITLES[kind], ...columns, ""]}
      >
        {rows.map(({ name, bar, cells }) => (
          <tr key={name}>
            <th scope="row">
              <code>{name}</code>
              <span class="waste-bar" style={{ width: `${100 * bar}%` }} />
            </th>
            {cells.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
            <td>
              <Button
                small
                title="Write a key that keeps such sets waiting"
                onClick={() => penalize(run, waste, kind, name)}
              >
                Penalize
              </Button>
            </td>
          </tr>
        ))}
      </Table>
      <p class="hint">{hint}</p>
    </div>
  );
}

/** Writes a key, for the phase with the most waste, that keeps such sets waiting. The user tries it. */
async function penalize(run: Run, waste: Waste, kind: Kind, pattern: string): Promise<void> {
  const phase = PHASES.reduce((worst, own) =>
    waste[own].wasted > waste[worst].wasted ? own : worst,
  );
  const base =
    keyOf(page.options.peek(), phase) ?? (await run.query("phase_keys", phase, 0))[0] ?? "size";
  const quoted = pattern.includes('"') ? `'${pattern}'` : `"${pattern}"`;
  const term = kind === "actions" ? `action(${quoted})` : `sum(matches(${quoted}))`;
  page.changeOptions(withKey(phase, `${PENALTY} * ${term} + ${base}`));
  document.querySelector(`[data-testid="${phase}-key"]`)?.scrollIntoView({ block: "nearest" });
}
