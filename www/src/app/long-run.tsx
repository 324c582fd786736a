// What a run that takes a while, or was stopped, has proved and is trying, and what that costs.

import "./long-run.css";

import type { JSX } from "preact";

import { type LaneNote, type Run, type Status, useQuery, verdictsOf } from "../engine";
import { page } from "../state";
import { runToGoOn } from "../state/solving";
import { count, duration, Menu, Table } from "../ui";

/** A run that ends sooner needs no account. */
const LONG_SECONDS = 1;
const READINGS_A_SECOND = 2;
const IMPROVING = {
  trying: "Working on the policy's chance and cost.",
  trend: "The best policy so far is in use.",
};

export function LongRun(): JSX.Element | null {
  const run = page.stale.value ? null : page.run.value;
  const status = run?.status.value;
  if (!run || !status || run.activity.value === "done") return null;
  const isDue = run.over.value || run.seconds.value >= LONG_SECONDS;
  return isDue ? <Account run={run} status={status} /> : null;
}

function Account({ run, status }: { run: Run; status: Status }): JSX.Element | null {
  const [activity, seconds] = [run.activity.value, run.seconds.value];
  const refresh = activity === "running" ? Math.floor(seconds * READINGS_A_SECOND) : seconds;
  // A run that has crashed answers no more, and its last account stays.
  const effort = useQuery(run, "effort", [], { refresh: `${refresh} ${status.possible}` });
  if (!effort) return null;
  const { lanes } = effort;
  const { trying, trend } = run.status.value?.worth.improving ? IMPROVING : effort;
  const rest = activity === "paused" ? "Paused" : "Stopped";
  return (
    <section class="long-run spread" aria-label="Progress">
      <p>
        <b data-testid="proved">{proved(status)}</b>{" "}
        <span data-testid="trying">
          {activity === "running"
            ? trying
            : `${rest} while ${trying.charAt(0).toLowerCase()}${trying.slice(1)}`}
        </span>{" "}
        <span data-testid="trend">{trend}</span>
        {activity !== "running" && runToGoOn() && " Solve goes on from here."}
      </p>
      <Menu label="Time and memory" small panel>
        <Lanes lanes={[...lanes, { name: "reading", aim: "the ground task", ...run.reading }]} />
      </Menu>
    </section>
  );
}

function proved({ verdict, solution, possible }: Status): string {
  if (verdict !== "unknown") return `Proved: ${verdict}.`;
  const all = verdictsOf(solution);
  const excluded = all.filter((one) => !possible.includes(one)).map((one) => `not ${one}`);
  return excluded.length === 0 ? "No verdict is ruled out yet." : `Proved: ${excluded.join(", ")}.`;
}

function Lanes({ lanes }: { lanes: LaneNote[] }): JSX.Element {
  const total = lanes.reduce((sum, { seconds }) => sum + seconds, 0);
  const costliestFirst = lanes.toSorted((first, second) => second.seconds - first.seconds);
  return (
    <div class="lanes">
      <Table aria-label="Lanes" columns={["Lane", "looks for", "time", "MiB"]}>
        {costliestFirst.map(({ name, aim, seconds, mebibytes }) => (
          <tr key={name}>
            <th scope="row">
              {name}
              <span class="lane-bar" style={{ width: `${(100 * seconds) / (total || 1)}%` }} />
            </th>
            <td>{aim}</td>
            <td>{duration(seconds)}</td>
            <td>{mebibytes < 1 ? "<1" : count(Math.round(mebibytes))}</td>
          </tr>
        ))}
      </Table>
      <p class="hint">
        A lane is one way of working on the task. Its memory is what it took and did not itself give
        back.
      </p>
    </div>
  );
}
