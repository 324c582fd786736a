// The agent's action, and the outcomes that it forks into.

import type { JSX } from "preact";

import type {
  ActionChoices,
  ActionId,
  Board,
  Chance,
  PlayMove,
  PlayStep,
  Turn,
} from "../../engine";
import { isTaught, work } from "../../state";
import { sameMove } from "../../state/play";
import { Button, count, percent, Search } from "../../ui";
import { Wins } from "./chances";
import { Change, Label, Name, StandingBadge } from "./names";
import { verdictOn } from "./remarks";

/** Up to this many outcomes stand in a row, each on a line of its own. */
const MOST_PRONGS = 3;
/** From this many actions on, they can be searched. */
const MANY_ACTIONS = 12;

const PICKS = {
  user: "",
  random: "Chance picks this",
  adversarial: "The adversary picks this",
  cooperative: "The helper picks this",
};

interface ActionsProps {
  choices: ActionChoices;
  /** By action, once they are known. */
  chances: (Chance | null)[];
  picked: ActionId | null;
  onPick: (action: ActionId) => void;
  search: string;
  onSearch: (search: string) => void;
}

export function Actions(props: ActionsProps): JSX.Element {
  const { choices, chances, picked, onPick, search, onSearch } = props;
  const { applicable, policy } = choices;
  const { items: actions, total: matching } = choices.actions;
  return (
    <div class="actions" role="group" aria-label="Actions">
      <p class="muted">
        {applicable === 0 ? "There is no action to choose." : "Choose an action."}
        {chances.length > 0 && " Its chance is that of playing it once, and then the policy."}
      </p>
      {(applicable >= MANY_ACTIONS || search !== "") && (
        <Search
          label="Search the actions"
          placeholder={`Search ${count(applicable, "action")}`}
          value={search}
          onChange={onSearch}
        />
      )}
      <div>
        {actions.map(([id, name], place) => (
          <button
            key={id}
            type="button"
            class="action offer"
            aria-pressed={id === picked}
            onClick={() => onPick(id)}
          >
            <Name>{name}</Name> {id === policy && isTaught("instruction") && <small>policy</small>}
            <Wins of="action" chance={chances[place]} />
          </button>
        ))}
      </div>
      {matching > actions.length && (
        <p class="muted">{count(matching - actions.length)} more are left out. Search for them.</p>
      )}
    </div>
  );
}

interface ForkProps {
  board: Board;
  turn: Turn;
  /** From each outcome, once they are known. */
  chances: Chance[];
  onMove: (move: PlayMove) => void;
  /** With the outcome that is pointed at or has the focus, and with null when it is left. */
  onPreview: (step: PlayMove | null) => void;
  onMore: () => void;
}

/** Whether the user may make this move. */
export function isOpen(turn: Turn, outcome: PlayStep): boolean {
  return work.environment.value === "user" || sameMove(turn.chosen?.step, outcome.step);
}

export function Fork({ board, turn, chances, onMove, onPreview, onMore }: ForkProps): JSX.Element {
  const { outcomes, outcome_count: total, prospect } = turn;
  const inRow = total <= MOST_PRONGS;
  // An unfair action keeps to no odds.
  const hasOdds = total > 1 && turn.fair && isTaught("odds");
  const pick = total > 1 ? PICKS[work.environment.value] : "";
  const invitation = total > 1 ? "Choose the outcome, as the environment." : "It has one outcome.";
  return (
    <>
      <div class="decision" data-testid="decision">
        <p>
          {board.choices ? "You play" : "The policy plays"} <Name>{turn.action}</Name>
          {!turn.fair && total > 1 && board.solution !== "strong" && (
            <small title="An outcome of this action may never happen, however often it is played">
              {" "}
              unfair
            </small>
          )}
        </p>
        {board.choices && prospect && (
          <p class="muted">{verdictOn(board.standing.region, turn, prospect)}</p>
        )}
      </div>
      <div
        class={`fork ${inRow ? "in-row" : ""}`}
        data-prongs={total}
        style={{ "--prongs": total }}
      >
        <Prongs turn={turn} inRow={inRow} />
        <div class="outcomes" role="group" aria-label="Outcomes">
          {outcomes.map((outcome, place) => (
            <button
              key={place}
              type="button"
              class="outcome column"
              data-region={outcome.standing.region}
              aria-disabled={!isOpen(turn, outcome)}
              onClick={() => isOpen(turn, outcome) && onMove(outcome.step)}
              onPointerEnter={() => onPreview(outcome.step)}
              onPointerLeave={() => onPreview(null)}
              onFocus={() => onPreview(outcome.step)}
              onBlur={() => onPreview(null)}
            >
              <span class="outcome-head spread">
                <StandingBadge standing={outcome.standing} />
                {place < 9 && isOpen(turn, outcome) && <kbd aria-hidden="true">{place + 1}</kbd>}
              </span>
              {(hasOdds || chances.length > 0) && (
                <span class="odds">
                  {hasOdds && (
                    <small title="The probability of this outcome">
                      <b>{percent(Math.max(1e-12, Math.min(outcome.probability, 1 - 1e-12)))}</b>{" "}
                      likely
                    </small>
                  )}
                  {outcome.standing.region === "weak" && (
                    <Wins of="state" chance={chances[place]} />
                  )}
                </span>
              )}
              <Label label={outcome.label} />
              <Change change={outcome.change} most={8} />
              {outcome.merged > 1 && <small>{count(outcome.merged)} outcomes lead here</small>}
              {pick && isOpen(turn, outcome) && <small class="pick">{pick}</small>}
            </button>
          ))}
        </div>
      </div>
      {total > outcomes.length && (
        <Button small onClick={onMore}>
          Show more of the {count(total)} outcomes
        </Button>
      )}
      {!pick && <p class="hint">{invitation}</p>}
    </>
  );
}

function Prongs({ turn, inRow }: { turn: Turn; inRow: boolean }): JSX.Element {
  const prong = (outcome: PlayStep, place: number): JSX.Element => {
    const x = (100 * (place + 0.5)) / turn.outcomes.length;
    return (
      <path
        d={`M50 0C50 7 ${x} 3 ${x} 10`}
        data-region={outcome.standing.region}
        class={isOpen(turn, outcome) ? undefined : "passed"}
      />
    );
  };
  return (
    <svg class="prongs" viewBox="0 0 100 10" preserveAspectRatio="none" aria-hidden="true">
      {inRow ? turn.outcomes.map(prong) : <path d="M50 0V7M0 7H100" data-region="unknown" />}
    </svg>
  );
}
