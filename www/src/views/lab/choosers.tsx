// Who made the selections of each phase, and a note if a key made no difference.

import type { JSX } from "preact";

import { type Phase, type Run, type Choosers, useQuery } from "../../engine";
import { keyOf, PHASES } from "../../state/options";
import { count } from "../../ui";
import { Note } from "./note";

/** It reads the whole run, so it is asked only of one at rest. */
function useChoosers(run: Run, phase: Phase, isWanted = true): Choosers | null {
  const isAsked = isWanted && run.activity.value !== "running";
  return useQuery(run, "choosers", isAsked ? [phase] : null, { live: isAsked }) ?? null;
}

/** Why the keys of a phase had no say, or null if they had. */
function silence({ phase, iterations, keys, choices }: Choosers): string | null {
  if (choices > 0) return null;
  if (iterations === 0) return `the ${phase} phase selected nothing`;
  const took = `the ${phase} phase took ${count(iterations, "iteration")}`;
  return keys.some(({ selections }) => selections > 0)
    ? `${took}, and the key never had a choice between two sets`
    : `${took}, and no set was selected by a key`;
}

/** For a key that the user wrote, once its run is done. */
export function NoSay({ run, phase }: { run: Run; phase: Phase }): JSX.Element | null {
  const isWanted = keyOf(run.options, phase) !== null && run.activity.value === "done";
  const say = useChoosers(run, phase, isWanted);
  const cause = say && silence(say);
  if (!cause) return null;
  return (
    <Note tone="amiss" icon="info" testId="no-say">
      Your {phase} key had no say: {cause}.
    </Note>
  );
}

export function Selectors({ run }: { run: Run }): JSX.Element {
  return (
    <div data-testid="selectors">
      {PHASES.map((phase) => (
        <PhaseSelectors key={phase} run={run} phase={phase} />
      ))}
    </div>
  );
}

function PhaseSelectors({ run, phase }: { run: Run; phase: Phase }): JSX.Element | null {
  const say = useChoosers(run, phase);
  if (!say || say.iterations === 0) return null;
  const others = [
    [say.guided, phase === "cyclic" ? "by the forward guide" : "by the forward guide or a scout"],
    [say.taken_first, "taken first, for covering the state in question"],
    [say.picked, "by hand"],
  ] as const;
  return (
    <Note>
      <b>{count(say.iterations, `${phase} selection`)}:</b>{" "}
      {say.keys.map(({ key, name, selections }, index) => (
        <span key={key} title={key}>
          {index > 0 && "; "}
          {count(selections)} by {name ? `“${name}”` : <code>{key}</code>}
        </span>
      ))}
      {others.map(([made, how]) => (made > 0 ? `; ${count(made)} ${how}` : ""))}.
      {say.choices === 0 && " No key had a say."}
    </Note>
  );
}
