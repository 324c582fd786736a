// For the random environment: a play to its end, and the exact figures of three policies.

import "./scores.css";

import type { JSX } from "preact";

import {
  type Asking,
  type Contender,
  type Provisional,
  type Run,
  type Score,
  useAnswer,
} from "../../engine";
import { work } from "../../state";
import { follow } from "../../state/play";
import { policyChance, premises } from "../../state/worth";
import { Button, Table } from "../../ui";

const CONTENDERS: Record<Contender, string> = {
  own: "This policy",
  plan: "One plan, then give up",
  paper: "The paper's policy",
  default: "The default planner's",
};

const costs = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

/** Undefined while the run works, since its policy is changing. */
function useScores(run: Run): Provisional<Score[]> | undefined {
  const isRunning = run.activity.value === "running";
  async function measure({ isWanted, show }: Asking<Provisional<Score[]>>): Promise<undefined> {
    for (let shown = 0; isWanted();) {
      const finding = await run.query("scores");
      if (finding.pending && finding.answer.length === shown) continue;
      shown = finding.answer.length;
      show(finding);
      if (!finding.pending) return;
    }
  }
  return useAnswer([run, run.edition.value], isRunning ? null : measure, []);
}

async function playOut(run: Run): Promise<void> {
  const history = work.history.peek();
  const isWanted = (): boolean => work.history.peek() === history && work.view.peek() === "play";
  const played = history.moves.slice(0, history.at);
  const moves = await run.poll(isWanted, "random_play", played, work.seed.peek());
  if (moves && isWanted()) follow(moves);
}

/** `goesOn` says whether the policy has a move to make. */
export function Scores({ run, goesOn }: { run: Run; goesOn: boolean }): JSX.Element {
  return (
    <>
      <div class="scores-switch row">
        <Button
          small
          variant="quiet"
          aria-disabled={!goesOn}
          title="The policy plays on, with outcomes drawn from the seed"
          onClick={() => goesOn && playOut(run)}
        >
          Play to the end
        </Button>
        <Button
          small
          aria-pressed={work.scoring.value}
          title="The chance and the cost of this policy, of a single plan, and of another planner's"
          onClick={() => (work.scoring.value = !work.scoring.value)}
        >
          Compare policies
        </Button>
      </div>
      {work.scoring.value && <ScoreTable run={run} />}
    </>
  );
}

function ScoreTable({ run }: { run: Run }): JSX.Element {
  const found = useScores(run);
  const [status, task] = [run.status.value, run.task.value];
  const isBusy = found?.pending ?? true;
  const { chance, chance_bound, cost, cost_bound } = status?.worth.figures ?? {};
  const isCheapest = chance === chance_bound && cost !== null && cost === cost_bound;
  const start = task && premises(task) ? `${premises(task)}, these` : "These";
  return (
    <section
      class="scores"
      aria-label="Policies compared"
      tabIndex={0}
      aria-busy={isBusy}
      data-testid="scores"
    >
      <Table columns={["From the start", "wins", "expected cost"]}>
        {found?.answer.map((score) => (
          <Row key={score.contender} {...score} />
        ))}
      </Table>
      <p class="hint">
        {isBusy && (run.activity.value === "running" ? "Waiting for the run… " : "Working… ")}
        {start} are worked out, not sampled. The plan is this policy's luckiest play, and gives up
        in any state off it. The cost runs until a play is won, lost or given up, at 1 a step unless
        the task has costs.
        {isCheapest && " No policy with this one's chance costs less."}
        {!status?.policy_complete &&
          " This policy is not complete, so it too gives up where it has no instruction."}
      </p>
    </section>
  );
}

function Row({ contender, figures }: Score): JSX.Element {
  const cost = figures?.cost ?? null;
  return (
    <tr data-contender={contender} data-chance={figures?.chance}>
      <th scope="row">
        {CONTENDERS[contender]}
        <span class="score-bar" aria-hidden="true">
          <span style={{ width: `${100 * (figures?.chance ?? 0)}%` }} />
        </span>
      </th>
      <td>{figures ? (policyChance(figures) ?? "not known") : "not found in time"}</td>
      <td>{cost === null ? "not known" : costs.format(cost)}</td>
    </tr>
  );
}
