// Which selections the policy needed, and what accounts for the rest.

import "./waste.css";

import type { JSX } from "preact";

import { type Culprit, type Phase, type Run, type Tally, useQuery, type Waste } from "../../engine";
import { changeOptions, iteration, options } from "../../state";
import { groupWaste } from "../../state/lab";
import { keyOf, PHASES, withKey } from "../../state/options";
import { Button, count, Segmented } from "../../ui";
import type { Moment } from "../shared/moment";

const GROUPINGS = [
  {
    value: true,
    label: "By kind",
    title: "One row for each action schema, and for each predicate",
  },
  { value: false, label: "One by one", title: "One row for each ground action, and for each atom" },
];
/** Far above the estimates of most tasks, and easy to change in the editor. */
const PENALTY = 1000;

export function WasteReport({ moment }: { moment: Moment }): JSX.Element | null {
  const { run } = moment;
  const activity = run.activity.value;
  // It reads the whole run, so it is worked out again only when the run comes to rest.
  const refresh = activity === "running" ? activity : `${activity} ${moment.iterations}`;
  const waste = useQuery(run, "waste", [groupWaste.value], { refresh });
  if (!waste) return null;
  const phase = PHASES.reduce((worst, own) =>
    waste[own].wasted > waste[worst].wasted ? own : worst,
  );
  const sum = (part: keyof Tally): number =>
    PHASES.reduce((total, own) => total + waste[own][part], 0);
  const all = { needed: sum("needed"), wasted: sum("wasted") };
  return (
    <div class="lab-page">
      <div class="lab-toolbar">
        <Summary run={run} waste={waste} all={all} />
        <Segmented
          label="Rows"
          choices={GROUPINGS}
          value={groupWaste.value}
          onChange={(grouped) => (groupWaste.value = grouped)}
        />
      </div>
      <Strip waste={waste} at={moment.at} />
      {all.wasted > 0 && (
        <div class="waste-tables">
          <Culprits title="Sets from the action" culprits={waste.actions} all={all} />
          <Culprits
            title="Sets with the atom"
            culprits={waste.atoms}
            all={all}
            onPenalize={(name) => penalize(run, phase, name)}
          />
        </div>
      )}
    </div>
  );
}

/** Writes a key that keeps such sets waiting. The user tries it. */
async function penalize(run: Run, phase: Phase, pattern: string): Promise<void> {
  const base =
    keyOf(options.peek(), phase) ?? (await run.query("phase_keys", phase, 0))[0] ?? "size";
  const quoted = pattern.includes('"') ? `'${pattern}'` : `"${pattern}"`;
  changeOptions(withKey(phase, `${PENALTY} * sum(matches(${quoted})) + ${base}`));
  document.querySelector(`[data-testid="${phase}-key"]`)?.scrollIntoView({ block: "nearest" });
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
    iteration.value = Math.max(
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

interface CulpritsProps {
  title: string;
  culprits: Culprit[];
  all: Tally;
  onPenalize?: (name: string) => void;
}

function Culprits({ title, culprits, all, onPenalize }: CulpritsProps): JSX.Element {
  return (
    <table class="data figures-table" aria-label={title}>
      <thead>
        <tr>
          <th scope="col">{title}</th>
          <th scope="col">wasted</th>
          <th scope="col">needed</th>
          {onPenalize && <td />}
        </tr>
      </thead>
      <tbody>
        {culprits.map(({ name, tally }) => (
          <tr key={name}>
            <th scope="row">
              <code>{name}</code>
              <span class="waste-bar" style={{ width: `${(100 * tally.wasted) / all.wasted}%` }} />
            </th>
            <td>{count(tally.wasted)}</td>
            <td>{count(tally.needed)}</td>
            {onPenalize && (
              <td>
                <Button
                  small
                  title="Write a key that keeps such sets waiting"
                  onClick={() => onPenalize(name)}
                >
                  Penalize
                </Button>
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
