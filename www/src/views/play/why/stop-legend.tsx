// What the marks on the line of a play mean.

import type { JSX } from "preact";

import type { Phase, Run } from "../../../engine";
import { PHASES_OF } from "../../../state/options";
import { RegionMark } from "../../../ui";

const MEANINGS: Record<Phase | "losing", string> = {
  strong: "the goal can be forced",
  cyclic: "fair outcomes are enough",
  weak: "it takes luck",
  losing: "it is out of reach",
};

export function StopLegend({ run }: { run: Run }): JSX.Element {
  const regions = [...PHASES_OF[run.status.value?.solution ?? "strong"], "losing"] as const;
  return (
    <ul class="stop-legend" aria-label="Legend">
      {regions.map((region) => (
        <li key={region}>
          <RegionMark region={region} /> {region}: {MEANINGS[region]}
        </li>
      ))}
    </ul>
  );
}
