// What Batch and Tune share below their settings: the button, the progress, and the word that the
// results are of other settings.

import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";

import { page, work } from "../../../state";
import type { Setup } from "../../../state/lab";
import { optionsText } from "../../../state/options";
import { Button } from "../../../ui";
import { KeyNote } from "../key-note";
import { Note } from "../note";
import { changesSince, phasesOf, setupOf } from "./runner";
import { changePlan } from "./tasks";

interface Props {
  kind: "batch" | "tuning";
  label: string;
  /** Absent while it cannot start. */
  onStart: (() => unknown) | undefined;
  standing: string | null;
  /** That of the results on screen, and what else has changed since. */
  setup: Setup | undefined;
  changed: string | false;
  children: ComponentChildren;
}

export function Job({
  kind,
  label,
  onStart,
  standing,
  setup,
  changed,
  children,
}: Props): JSX.Element {
  const plan = work.plan.value;
  const inputs = [plan, work.sources.value, work.batchFiles.value, page.options.value, setup];
  const since = useMemo(() => (setup ? changesSince(setup, setupOf(plan)) : []), inputs);
  const changes = new Intl.ListFormat("en-GB").format(changed ? [changed, ...since] : since);
  const onPaper = (): void => changePlan({ strategy: "paper" });
  return (
    <>
      <KeyNote strategy={plan.strategy} phases={phasesOf(plan)} onPaper={onPaper} />
      <div class="lab-row row wrap">
        {page.job.value?.kind === kind ? (
          <Button icon="stop" onClick={() => page.endJob()}>
            Cancel the {kind}
          </Button>
        ) : (
          <Button variant="primary" disabled={!onStart} onClick={onStart}>
            {label}
          </Button>
        )}
        <span class="muted" data-testid={`${kind}-progress`} data-standing={standing}>
          {children}
        </span>
      </div>
      {setup && changes && (
        <Note tone="amiss" icon="warning" testId="batch-outdated">
          These results are from before you changed the {changes}. They were made under{" "}
          {optionsText(setup.base)}.
        </Note>
      )}
    </>
  );
}
