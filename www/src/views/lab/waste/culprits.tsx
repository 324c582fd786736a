// The actions and atoms that account for the waste of one run.

import type { JSX } from "preact";

import type { Culprit, Run, Tally, Waste } from "../../../engine";
import { work } from "../../../state";
import { count } from "../../../ui";
import { Blame, type Row } from "./blame";

/** Only all is 100%, and only none is 0%. */
function percent(share: number): string {
  if (share > 0 && share < 0.01) return "<1%";
  return `${share < 1 ? Math.min(99, Math.round(100 * share)) : 100}%`;
}

export function Culprits({ run, waste }: { run: Run; waste: Waste }): JSX.Element {
  const all = waste.regressions;
  const share = (tally: Tally, part: keyof Tally): number => tally[part] / Math.max(1, all[part]);
  const actionRow = ({ name, tally }: Culprit): Row => {
    return { name, bar: share(tally, "wasted"), cells: [count(tally.wasted), count(tally.needed)] };
  };
  const atomRow = ({ name, tally }: Culprit): Row => ({
    name,
    bar: share(tally, "wasted") - share(tally, "needed"),
    cells: (["wasted", "needed"] as const).map((part) => (
      <>
        {count(tally[part])}{" "}
        {all[part] > 0 && <span class="muted">({percent(share(tally, part))})</span>}
      </>
    )),
  });
  const shared = { run, waste, columns: ["wasted", "needed"] };
  return (
    <div class="waste-tables">
      <Blame
        {...shared}
        kind="actions"
        rows={waste.actions.map(actionRow)}
        hint="Sets of the goal have no action, and count in neither table."
      />
      <Blame {...shared} kind="atoms" rows={waste.atoms.map(atomRow)} hint={atomHint(waste)} />
    </div>
  );
}

function atomHint({ atoms, regressions }: Waste): string {
  if (atoms.length === 0) {
    const finer = work.groupWaste.value ? " Try them one by one." : "";
    return `None tells the wasted sets from the others.${finer}`;
  }
  return regressions.needed > 0
    ? "By how much more often they are in wasted sets than in needed ones."
    : "With no needed set to compare with, these are just the commonest.";
}
