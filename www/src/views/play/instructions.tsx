// The instructions that hold in the state, and why the first of them fires.

import { batch } from "@preact/signals";
import type { JSX } from "preact";

import type { Board, HoldingInstruction, SetId } from "../../engine";
import { isTaught, work } from "../../state";
import { count, Explained, IconButton, RegionBadge } from "../../ui";
import { Name, Names, rankText, starsMean } from "./names";

function whyItFires(board: Board, fired: HoldingInstruction, others: HoldingInstruction[]): string {
  const rival = others.find(({ phase }) => phase === fired.phase);
  const kind = `${fired.phase} instruction`;
  const reason = !rival
    ? `It is the only ${kind} that holds.`
    : rankText(rival) === rankText(fired)
      ? `No ${kind} that holds has a lower rank, and it is listed first.`
      : `Of the ${kind}s that hold, it has the lowest rank.`;
  if (fired.phase === "weak") {
    if (board.standing.open)
      return `Nothing better is proved yet, so the policy hopes for luck. ${reason}`;
    const missing = board.solution === "strong" ? "strong" : "cyclic";
    return `The state is not ${missing}, so the policy hopes for luck. ${reason}`;
  }
  const beaten = others.find(({ phase }) => phase !== fired.phase);
  const winner = fired.phase === "strong" ? "Strong" : "Cyclic";
  return beaten
    ? `${reason} ${winner} instructions come before ${beaten.phase} ones, whatever the ranks.`
    : reason;
}

export function watchSet(set: SetId): void {
  batch(() => {
    work.selection.value = set;
    work.iteration.value = null;
    work.view.value = "watch";
  });
}

export function Instructions({ board }: { board: Board }): JSX.Element | null {
  const [fired, ...others] = board.instructions;
  if (!fired || !isTaught("instruction")) return null;
  const unlisted = board.instruction_count - board.instructions.length;
  return (
    <section class="instructions" aria-label="Instructions">
      <h3 class="label">
        <Explained text="Instructions that hold here" />
      </h3>
      <p>
        The policy plays the first one.{" "}
        <Explained text={whyItFires(board, fired, others)} but={["instruction"]} />
      </p>
      <ol>
        {board.instructions.map((instruction) => (
          <Row instruction={instruction} fires={instruction === fired} />
        ))}
      </ol>
      {unlisted > 0 && <p class="hint">{count(unlisted)} more hold, with higher ranks.</p>}
      {board.instructions.some(({ tier }) => tier > 0) && <p class="hint">* {starsMean()}</p>}
    </section>
  );
}

function Row(props: { instruction: HoldingInstruction; fires: boolean }): JSX.Element {
  const { phase, when, action, set } = props.instruction;
  return (
    <li class={props.fires ? "fires" : undefined} data-region={phase}>
      <RegionBadge region={phase}>
        {phase} {rankText(props.instruction)}
      </RegionBadge>
      <span class="rule">
        {when.length === 0 ? <span class="muted">always </span> : <span class="muted">if </span>}
        <Names names={when} most={props.fires ? 16 : 6} /> <span class="muted">play</span>{" "}
        <b>
          <Name>{action}</Name>
        </b>
      </span>
      {set !== null && (
        <IconButton
          small
          icon="search"
          label="Show its set in Watch"
          onClick={() => watchSet(set)}
        />
      )}
    </li>
  );
}
