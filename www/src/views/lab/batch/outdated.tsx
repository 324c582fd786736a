import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import { page, work } from "../../../state";
import type { Setup } from "../../../state/lab";
import { optionsText } from "../../../state/options";
import { Icon } from "../../../ui";
import { changesSince, setupOf } from "./runner";

/** Says so if results were made under other settings than those above them. */
export function Outdated({ of, also }: { of: Setup; also: string | false }): JSX.Element | null {
  const inputs = [work.plan, work.sources, work.batchFiles, page.options].map((it) => it.value);
  const now = useMemo(() => setupOf(work.plan.value), inputs);
  const changes = [...(also ? [also] : []), ...changesSince(of, now)];
  if (changes.length === 0) return null;
  return (
    <p class="lab-note amiss" role="status" data-testid="batch-outdated">
      <Icon name="warning" />
      These results are from before you changed the {new Intl.ListFormat("en-GB").format(changes)}.
      They were made under {optionsText(of.base)}.
    </p>
  );
}
