// The run on screen and the kept ones, with what each took.

import type { ComponentChildren, JSX } from "preact";

import { type Run, type ToVerdict, useQuery } from "../../../engine";
import { page, work } from "../../../state";
import { hasDepthWindow, identity, particulars, STRATEGY_NAMES } from "../../../state/options";
import { chooseBaseline, isBaseline, keepAsRival } from "../../../state/rivals";
import { tryOut } from "../../../state/solving";
import { Button, CloseButton, count, duration, IconButton, RegionBadge } from "../../../ui";
import type { Moment } from "../../shared/moment";
import { Note } from "../note";
import { figure } from "../plots/chart";
import { Swatch } from "../plots/plot";
import { FirstDifference } from "./difference";
import type { Rival } from "./runs";

const COLUMNS = [
  "Run",
  "verdict",
  "iterations",
  "work",
  "iterations",
  "work",
  "time",
  "first differs",
];
const WORK = "The solver's own count of its effort, the same on every machine";

interface Props {
  moment: Moment;
  others: Rival[];
  onDifference: (rival: Rival) => void;
}

export function RunTable({ moment, others, onDifference }: Props): JSX.Element {
  const main = moment.run;
  const isKept = work.rivals.value.some((kept) => identity(kept) === identity(main.options));
  const forget = ({ kept }: Rival): unknown =>
    (work.rivals.value = work.rivals.peek().filter((other) => other !== kept));
  return (
    <div class="lab-table" role="group" aria-label="Table of runs" tabIndex={0}>
      <table class="data figures-table rivals" aria-label="Runs">
        <thead>
          <tr class="rivals-groups">
            <td colSpan={2} />
            <th scope="colgroup" colSpan={2}>
              To the verdict
            </th>
            <th scope="colgroup" colSpan={3}>
              In all
            </th>
            <td colSpan={2} />
          </tr>
          <tr>
            {COLUMNS.map((title, place) => (
              <th key={place} scope="col" title={title === "work" ? WORK : undefined}>
                {title}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          <Entry run={main} style={0}>
            <td />
            <td>
              <Button small disabled={isKept} onClick={() => keepAsRival(main.options)}>
                {isKept ? "Kept" : "Keep"}
              </Button>
            </td>
          </Entry>
          {others.map((rival) => (
            <Entry key={rival.run.id} run={rival.run} style={rival.style}>
              <td>
                <FirstDifference moment={moment} rival={rival} onGo={() => onDifference(rival)} />
              </td>
              <td>
                <div class="rival-buttons row">
                  <Button
                    small
                    title="Make it the run on screen"
                    disabled={page.stale.value}
                    onClick={() => tryOut(rival.run.options)}
                  >
                    Show
                  </Button>
                  <IconButton
                    small
                    icon="up"
                    label="Make this run the baseline"
                    disabled={isBaseline(rival.kept)}
                    onClick={() => chooseBaseline(rival.kept)}
                  />
                  <CloseButton label="Forget this run" onClick={() => forget(rival)} />
                </div>
              </td>
            </Entry>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Entry(props: { run: Run; style: number; children: ComponentChildren }): JSX.Element {
  const { run, style, children } = props;
  const [status, failure, limit] = [run.status.value, run.failure.value, run.limit.value];
  const activity = run.activity.value;
  const toVerdict = useQuery(run, "to_verdict", [], { refresh: `${status?.verdict} ${activity}` });
  const metWindow =
    hasDepthWindow(run.options) && (status?.iterations ?? 0) > run.options.switches.window_period;
  const details = particulars(run.options).join(" · ");
  return (
    <tr data-testid="rival" data-activity={activity}>
      <th scope="row">
        <div class="rival-name row">
          <Swatch style={style} />
          {style === 0 && <span class="lab-tag">on screen</span>}
          {isBaseline(run.options) && <span class="lab-tag">baseline</span>}
          <b>{STRATEGY_NAMES[run.options.strategy]}</b>{" "}
          <code class="clipped" title={details}>
            {details}
          </code>
          {status?.solution === "cyclic" && !run.options.solution && (
            <span class="hint"> solution {status.solution}</span>
          )}
        </div>
        {run.options.key !== null && metWindow && <p class="hint">with the depth window</p>}
        {failure && <Note tone="faulty">{failure.message}</Note>}
      </th>
      <td>
        {status && <RegionBadge region={status.verdict} />}{" "}
        {activity !== "done" && <span class="lab-tag">{limit ? `out of ${limit}` : activity}</span>}
      </td>
      <Cost effort={toVerdict} />
      <Cost effort={status} />
      <td class="muted">{status && duration(run.seconds.value)}</td>
      {children}
    </tr>
  );
}

function Cost({ effort }: { effort: ToVerdict | null | undefined }): JSX.Element {
  return (
    <>
      <td data-testid="iterations">
        <b>{effort ? count(effort.iterations) : "–"}</b>
      </td>
      <td data-testid="work">{effort ? figure(effort.work, true) : "–"}</td>
    </>
  );
}
