// What the marks on the line of a play mean.

import type { JSX } from "preact";

import { type Phase, type Run, verdictsOf } from "../../../engine";
import { RegionMark } from "../../../ui";

const MEANINGS: Record<Phase | "losing", string> = {
  strong: "the goal can be forced",
  cyclic: "fair outcomes are enough",
  weak: "it takes luck",
  losing: "it is out of reach",
};

export function MarkLegend({ run }: { run: Run }): JSX.Element {
  const regions = verdictsOf(run.status.value?.solution ?? "best");
  return (
    <ul class="mark-legend wrap" aria-label="Legend">
      {regions.map((region) => (
        <li class="row" key={region}>
          <RegionMark region={region} /> {region}: {MEANINGS[region]}
        </li>
      ))}
    </ul>
  );
}
