// Every action of one state in a play, with the environment's worst answer to it.

import type { JSX } from "preact";
import { useState } from "preact/hooks";

import type { ExamplePlay, Run } from "../../../engine";
import { Button, count, RegionBadge, Select, Table } from "../../../ui";
import { Change, Delay, Label, Name, regionText } from "../names";
import { useProvisional } from "../use-provisional";
import { momentsOf, openPlay } from "./example-play";

interface Props {
  run: Run;
  /** One that does not reach the goal. */
  play: ExamplePlay;
  /** The step to show first. Without one, it is the environment's first choice. */
  first?: number;
}

export function Alternatives({ run, play, first }: Props): JSX.Element {
  const firstFork = play.steps.findIndex(({ forked }) => forked);
  const [chosen, choose] = useState(first ?? Math.max(0, firstFork));
  const at = Math.min(chosen, play.moves.length - 1);
  const found = useProvisional(
    run,
    (maySearch) =>
      run.query(
        "objections",
        { moves: play.moves.slice(0, at), search: "", action: null, list_only: true },
        maySearch,
      ),
    [at, play],
  );
  const { items: actions = [], total: applicable = 0 } = found?.answer.actions ?? {};
  return (
    <section class="play-card column alternatives" aria-label="Other actions">
      <label>
        The agent's choices in the second play,{" "}
        <Select choices={momentsOf(play)} value={at} onChange={choose} />
      </label>
      <Table columns={["If the agent plays", "the environment answers", "which is"]}>
        {actions.map(({ action, chosen: worst, by_policy, outcome_count: successors }) => (
          <tr>
            <td>
              <Name>{action}</Name> {by_policy && <small>as the policy does</small>}
            </td>
            <td>
              <Label label={worst?.label} />
              {worst && <Change change={worst.change} most={4} />}{" "}
              {successors === 1 && <small>its only outcome</small>}
            </td>
            <td>
              {worst && (
                <RegionBadge region={worst.standing.region}>
                  {regionText(worst.standing)}
                </RegionBadge>
              )}
            </td>
          </tr>
        ))}
      </Table>
      {applicable > actions.length && (
        <p class="hint">The same holds for {count(applicable - actions.length, "more action")}.</p>
      )}
      <Delay found={found} />
      <Button small icon="play" onClick={() => openPlay(play.moves, at, ["user", "adversarial"])}>
        Try to beat the adversary
      </Button>
    </section>
  );
}
