// The chance of the goal, from a state of the play and after each action there.

import type { JSX } from "preact";

import {
  type ActionId,
  type Chance,
  type Forecast,
  type PlayMove,
  type Run,
  useAnswer,
} from "../../engine";
import { isTaught } from "../../state";
import { chanceText } from "../../ui";

/** It is never that of an earlier question. With null for the `actions`, nothing is asked. */
export function useForecast(
  run: Run,
  moves: PlayMove[],
  actions: ActionId[] | null,
): Forecast | undefined {
  const edition = run.edition.value;
  const isAsked = actions !== null && edition !== null && isTaught("odds");
  return useAnswer<Forecast>(
    [run, edition, isAsked && JSON.stringify([moves, actions])],
    isAsked ? ({ isWanted }) => run.poll(isWanted, "forecast", moves, actions) : null,
    [],
  );
}

export function isKnown(chance: Chance | null | undefined): chance is Chance {
  return !!chance && chance.most - chance.least < 1;
}

const MEANINGS = {
  state: "The chance that the policy reaches the goal from this state",
  action: "The chance of the goal if this action is played once, and then the policy",
};

export function Wins(props: {
  of: keyof typeof MEANINGS;
  chance: Chance | null | undefined;
}): JSX.Element | null {
  return isKnown(props.chance) ? (
    <small class="wins" title={MEANINGS[props.of]}>
      {" "}
      <span>wins {chanceText(props.chance)}</span>
    </small>
  ) : null;
}

/** Among actions that are all sure of the goal, or all hopeless, chances would tell nothing. */
export function tellsApart(forecast: Forecast | undefined): boolean {
  const known = forecast?.actions.filter(isKnown) ?? [];
  return known.some(({ least }) => least < 1) && known.some(({ most }) => most > 0);
}
