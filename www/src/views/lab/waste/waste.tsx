// Which selections the policy needed, and what accounts for the rest.

import "./waste.css";

import type { JSX } from "preact";

import type { Run, Tally, Waste } from "../../../engine";
import { work } from "../../../state";
import { PHASES } from "../../../state/options";
import { bind, Checkbox, count, Segmented } from "../../../ui";
import type { Moment } from "../../shared/moment";
import { hasOtherBaseline, useBaseline } from "../compare/runs";
import { Changes } from "./changes";
import { Culprits } from "./culprits";
import { totalOf, useWaste } from "./use-waste";

const GROUPINGS = [
  {
    value: true,
    label: "By kind",
    title: "One row for each action schema, and for each predicate",
  },
  { value: false, label: "One by one", title: "One row for each ground action, and for each atom" },
];

export function WasteReport({ moment }: { moment: Moment }): JSX.Element | null {
  const { run } = moment;
  const waste = useWaste(run);
  const baseline = useBaseline(run, work.wasteAgainst.value);
  if (!waste) return null;
  const all = totalOf(waste);
  return (
    <div class="lab-page stack">
      <div class="lab-toolbar row wrap">
        <Summary run={run} waste={waste} all={all} />
        {hasOtherBaseline(run) && (
          <Checkbox label="Against the baseline" {...bind(work.wasteAgainst)} />
        )}
        <Segmented label="Rows" choices={GROUPINGS} {...bind(work.groupWaste)} />
      </div>
      <Strip waste={waste} at={moment.at} />
      {baseline ? (
        <Changes key={baseline.id} run={run} waste={waste} baseline={baseline} />
      ) : (
        waste.regressions.wasted > 0 && <Culprits run={run} waste={waste} />
      )}
    </div>
  );
}

function Summary({ run, waste, all }: { run: Run; waste: Waste; all: Tally }): JSX.Element {
  const made = count(all.needed + all.wasted, "selection");
  const verdict = run.status.value?.verdict;
  const shares = PHASES.map((phase) => ({ phase, ...waste[phase] }))
    .filter(({ needed, wasted }) => needed + wasted > 0)
    .map(
      ({ phase, needed, wasted }) => `${count(needed)} of ${count(needed + wasted)} ${phase} ones`,
    );
  if (run.status.value?.steps === 0) {
    return <p data-testid="waste">The goal holds at the start, so no instruction is needed.</p>;
  }
  if (all.needed === 0) {
    return (
      <p data-testid="waste">
        {verdict === "losing"
          ? `No policy reaches the goal, so the ${made} served only to prove that.`
          : `No instruction covers the initial state yet, so none of these ${made} is needed so far.`}
      </p>
    );
  }
  return (
    <p data-testid="waste">
      The policy needs{" "}
      <b>
        {waste.is_partial && "at least "}
        {count(all.needed)} of {made}
      </b>
      .{" "}
      {waste.strong.needed < all.needed && (
        <span class="muted">
          That is {new Intl.ListFormat("en-GB").format(shares)}.
          {all.wasted > 0 && " Some of the rest may serve to prove the verdict."}
        </span>
      )}
    </p>
  );
}

/** The run from left to right, with a mark wherever something was needed. */
function Strip({ waste: { stretches, stride }, at }: { waste: Waste; at: number }): JSX.Element {
  const share = ({ needed, wasted }: Tally): number =>
    needed === 0 ? 0 : Math.max(0.25, needed / (needed + wasted));
  function seek({ clientX, currentTarget }: MouseEvent & { currentTarget: Element }): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    work.iteration.value = Math.max(
      0,
      Math.floor(((clientX - left) / width) * stretches.length * stride),
    );
  }
  return (
    <div>
      <svg
        class="waste-strip"
        viewBox={`0 0 ${stretches.length || 1} 1`}
        preserveAspectRatio="none"
        role="img"
        aria-label="Where in the run the needed selections were made"
        onClick={seek}
      >
        {stretches.map(share).map((height, x) => {
          return height > 0 && <rect key={x} x={x} y={1 - height} width="1" height={height} />;
        })}
        <path d={`M${Math.min(stretches.length, (at + 0.5) / stride)} 0v1`} />
      </svg>
      <p class="hint">The run from left to right. Needed selections are filled in.</p>
    </div>
  );
}
