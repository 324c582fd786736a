// A temporal goal in a play: its parts, whether the agent may stop, and the automaton of one part.

import "./goal.css";

import type { JSX } from "preact";

import type { GoalBoard, GoalPart, PlayMove, Run } from "../../../engine";
import { work } from "../../../state";
import { Button, count } from "../../../ui";
import { StatusMark } from "../names";
import { Automaton } from "./automaton";

/** Up to this many parts keep their places. Of more, those with news come first. */
const FEW_PARTS = 4;

interface Props {
  run: Run;
  goal: GoalBoard;
  /** Those that have been played. */
  moves: PlayMove[];
}

export function Goal({ run, goal, moves }: Props): JSX.Element {
  const total = goal.tally[0] + goal.tally[1] + goal.tally[2];
  const parts = total > FEW_PARTS ? goal.parts : goal.parts.toSorted((a, b) => a.number - b.number);
  const chosen = parts.find(({ number }) => number === work.chosenPart.value) ?? goal.parts[0];
  const isShown = work.automatonShown.value;
  function choose(part: GoalPart): void {
    work.chosenPart.value = part.number === work.chosenPart.value ? null : part.number;
    work.automatonShown.value = true;
  }
  return (
    <section class="goal-strip" aria-label="Goal" data-testid="goal-progress">
      <header class="spread">
        <p data-testid="may-stop" data-may-stop={goal.may_stop} data-status={goal.status}>
          <strong>{stopping(goal)}</strong> <span class="muted">{needs(goal, total)}</span>
        </p>
        <Button
          small
          variant="quiet"
          icon={isShown ? "down" : "up"}
          aria-expanded={isShown}
          onClick={() => (work.automatonShown.value = !isShown)}
        >
          Automaton
        </Button>
      </header>
      <ul class="goal-parts" aria-label="Parts of the formula">
        {parts.map((part) => (
          <li key={part.number} data-status={part.status}>
            <button
              type="button"
              class={isShown && total > 1 && part === chosen ? "drawn" : undefined}
              aria-pressed={part.number === work.chosenPart.value}
              title={`This part of the goal is to ${part.words}. ${standingOf(part)}`}
              onClick={() => choose(part)}
            >
              <StatusMark status={part.status} />
              <code>
                {goal.needs.kind === "mixed" && `${part.number + 1}. `}
                {part.formula}
              </code>
              <span class="owed">{standingOf(part)}</span>
            </button>
          </li>
        ))}
        {total > parts.length && <li class="muted">and {count(total - parts.length)} more</li>}
      </ul>
      {isShown && chosen && <Automaton run={run} moves={moves} part={chosen.number} />}
    </section>
  );
}

function stopping({ may_stop, status }: GoalBoard): string {
  if (may_stop) return "The agent may stop here.";
  return status === "broken" ? "The goal can no longer be met." : "The agent may not stop yet.";
}

function needs({ needs: which, tally: [met, open, broken] }: GoalBoard, total: number): string {
  if (total === 1) return "";
  const parts =
    which.kind === "mixed"
      ? `parts ${which.text}`
      : `${which.kind === "all" ? "every" : "some"} part`;
  const tally = `${count(met)} met, ${count(open)} open, ${count(broken)} broken.`;
  return `It needs ${parts} to hold. ${total > FEW_PARTS ? tally : ""}`;
}

function standingOf({ status, holds, owed, owed_count }: GoalPart): string {
  if (status === "met") return "Met, whatever follows.";
  if (status === "broken") return "Broken, whatever follows.";
  const others = owed_count > owed.length ? [count(owed_count - owed.length, "other way")] : [];
  return `${holds ? "Open, and holds so far" : "Open"}: ${[...owed, ...others].join("; or ")}`;
}
