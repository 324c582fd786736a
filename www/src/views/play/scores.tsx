// A thousand random plays of this run's policy, beside as many of another solution's.

import "./scores.css";

import type { JSX } from "preact";

import {
  type Asking,
  type Concept,
  type Provisional,
  type Run,
  type Score,
  useAnswer,
} from "../../engine";
import { work } from "../../state";
import { Button, count, Table } from "../../ui";

const PLAYS = 1000;
/** Scores on their way are drawn no more often than this. */
const CALM_MILLISECONDS = 100;

const POLICIES: Record<Concept, string> = {
  best: "Strong, else cyclic, else weak",
  strong: "Strong, else weak",
  cyclic: "Cyclic, else weak",
};

/** Undefined while the run works, since its policy is changing. */
function useScores(run: Run): Provisional<Score[]> | undefined {
  const [seed, isRunning] = [work.seed.value, run.activity.value === "running"];
  async function play({ isWanted, show }: Asking<Provisional<Score[]>>): Promise<undefined> {
    for (let shown = performance.now(); isWanted();) {
      const finding = await run.query("trials", seed);
      if (finding.pending && performance.now() - shown < CALM_MILLISECONDS) continue;
      shown = performance.now();
      show(finding);
      if (!finding.pending) return;
    }
  }
  return useAnswer(
    [run, seed, isRunning || run.status.value?.iterations],
    isRunning ? null : play,
    [],
  );
}

export function Scores({ run }: { run: Run }): JSX.Element {
  return (
    <>
      <div class="scores-switch">
        <Button
          small
          aria-pressed={work.scoring.value}
          title="Compare two policies over many random plays"
          onClick={() => (work.scoring.value = !work.scoring.value)}
        >
          {count(PLAYS)} plays
        </Button>
      </div>
      {work.scoring.value && <ScoreTable run={run} />}
    </>
  );
}

function ScoreTable({ run }: { run: Run }): JSX.Element {
  const found = useScores(run);
  const scores = found?.answer ?? [];
  const isBusy = found?.pending ?? true;
  return (
    <section
      class="scores"
      aria-label="Random plays"
      tabIndex={0}
      aria-busy={isBusy}
      data-testid="scores"
    >
      <Table columns={["Policy", "won", "lost", "unfinished", "mean steps", "most"]}>
        {scores.map((score, place) => (
          <Row key={score.solution} score={score} isOwn={place === 0} />
        ))}
      </Table>
      <p class="hint">
        {isBusy && (run.activity.value === "running" ? "Waiting for the run… " : "Playing… ")}
        {count(PLAYS)} plays each, from this seed on, with all outcomes equally likely. Steps are
        counted in won plays only, and a play is cut off after 10,000 steps.
        {scores.some(({ complete }) => !complete) &&
          " * This policy is not complete: a play also counts as lost where it has no instruction."}
      </p>
    </section>
  );
}

function Row({ score, isOwn }: { score: Score; isOwn: boolean }): JSX.Element {
  const { solution, complete, won, lost, cut, mean_steps: mean, most_steps: most } = score;
  const share = (plays: number): { width: string } => ({ width: `${(100 * plays) / PLAYS}%` });
  return (
    <tr data-solution={solution}>
      <th scope="row">
        {POLICIES[solution]}
        {!complete && "*"} {isOwn && <small>this run</small>}
        <span class="score-bar" aria-hidden="true">
          <span class="won" style={share(won)} />
          <span class="cut" style={share(cut)} />
          <span class="lost" style={share(lost)} />
        </span>
      </th>
      <td>{count(won)}</td>
      <td>{count(lost)}</td>
      <td>{count(cut)}</td>
      <td>{mean === null ? "–" : mean.toFixed(1)}</td>
      <td>{mean === null ? "–" : count(most)}</td>
    </tr>
  );
}
