// Why not this action, in one state: what it lacks, or the outcome that spoils it and the play after.

import "./why-not.css";

import type { JSX } from "preact";
import { useState } from "preact/hooks";

import type { Chance, Objection, PlayMove, Run, Standing, Turn } from "../../../engine";
import { chanceText, count, RegionBadge, Search } from "../../../ui";
import { isKnown, tellsApart, useForecast, Wins } from "../chances";
import { Change, Delay, Label, Name, Names, regionText } from "../names";
import { isWorse, verdictOn } from "../remarks";
import { useProvisional } from "../use-provisional";
import { howItEnds, PlayCard } from "./example-play";

interface Props {
  run: Run;
  /** They lead to the state. */
  moves: PlayMove[];
  /** The name of the action in question. With none, one is picked that shows the most. */
  action: string | null;
  onAction: (action: string) => void;
}

export function OtherAction({ run, moves, action, onAction }: Props): JSX.Element | null {
  const [search, setSearch] = useState("");
  const found = useProvisional(
    run,
    async (maySearch) => {
      const { answer, pending } = await run.query(
        "objections",
        { moves, search, action, list_only: false },
        maySearch,
      );
      return { answer: { ...answer, moves, search }, pending };
    },
    [JSON.stringify(moves), search, action],
  );
  const { objection, actions: listed } = found?.answer ?? {};
  const ids = listed?.items.map(({ id }) => id) ?? [];
  // The one in question need not be listed.
  if (objection && !ids.includes(objection.turn.id)) ids.push(objection.turn.id);
  const forecast = useForecast(run, found?.answer.moves ?? [], ids.length > 0 ? ids : null);
  const chanceOf = ({ id }: Turn): Chance | null | undefined =>
    tellsApart(forecast) ? forecast?.actions[ids.indexOf(id)] : null;
  if (!found) return null;
  const { standing } = found.answer;
  const { items: actions, total: matching } = found.answer.actions;
  if (standing.goal) return <p class="muted">The goal holds here, so no action is needed.</p>;
  return (
    <div class="other-action stack" aria-busy={!found.current}>
      <div class="contenders row wrap" role="group" aria-label="The action in question">
        {actions.map(({ action, by_policy, applies, prospect }, place) => (
          <button
            type="button"
            class="offer contender"
            aria-pressed={action === objection?.turn.action}
            onClick={() => onAction(action)}
          >
            <Name>{action}</Name> {by_policy && <small>policy</small>}
            <Wins of="action" chance={tellsApart(forecast) ? forecast?.actions[place] : null} />
            {!applies && <small>does not apply</small>}
            {prospect && isWorse(standing.region, prospect.worst) && (
              <RegionBadge region={prospect.worst}>
                {prospect.best === prospect.worst ? "" : "may be "}
                {prospect.worst}
              </RegionBadge>
            )}
          </button>
        ))}
        {matching > actions.length && (
          <p class="muted">
            {count(matching - actions.length)} more are left out. Search for them.
          </p>
        )}
        {matching === 0 && (
          <p class="muted">
            {found.answer.search.trim() === ""
              ? "No action applies here."
              : "No ground action matches that search. Instances that can never apply are not grounded."}
          </p>
        )}
        <Search label="Search all actions" value={search} onChange={setSearch} />
      </div>
      {objection && (
        <Answer
          objection={objection}
          standing={standing}
          steps={found.answer.moves.length}
          odds={oddsAgainst(objection.turn, chanceOf(objection.turn), forecast?.here)}
        />
      )}
      <Delay found={found} />
    </div>
  );
}

function oddsAgainst(
  turn: Turn,
  own: Chance | null | undefined,
  policy: Chance | undefined,
): string {
  if (turn.by_policy || !isKnown(own) || !isKnown(policy)) return "";
  return `Played once, and then the policy, it wins ${chanceText(own)} of plays, against ${chanceText(policy)}.`;
}

interface AnswerProps {
  objection: Objection;
  standing: Standing;
  steps: number;
  odds: string;
}

function Answer({ objection, standing, steps, odds }: AnswerProps): JSX.Element {
  const { turn, sequel } = objection;
  const { action, applies, lacks, prospect } = turn;
  if (!applies) {
    return (
      <p data-testid="objection">
        <Name>{action}</Name> does not apply here:{" "}
        {lacks.length > 0 ? ["it lacks ", <Names names={lacks} />] : "its precondition is false"}.
      </p>
    );
  }
  const isSpoilt = prospect !== null && isWorse(standing.region, prospect.worst);
  return (
    <div class="objection stack" data-testid="objection">
      <p>
        <b>
          <Name>{action}</Name>
        </b>{" "}
        {prospect && verdictOn(standing.region, turn, prospect).replace(/^This /, "")}{" "}
        {besidePolicy(objection, standing)} {odds}
      </p>
      {prospect && <Worst turn={turn} isSpoilt={isSpoilt} />}
      {sequel && standing.region !== "losing" && (
        <PlayCard
          title="The play that follows"
          play={sequel}
          from={steps}
          start={standing.region}
          against="user"
        >
          {howItEnds(sequel)}{" "}
          {sequel.stuck && sequel.ending.kind === "losing" && "No action applies there."}
        </PlayCard>
      )}
    </div>
  );
}

/** How an action that gives nothing up compares with the policy's. */
function besidePolicy({ turn, steps }: Objection, { region }: Standing): string {
  const { prospect, by_policy: byPolicy } = turn;
  if (byPolicy || !prospect || region === "losing" || region === "unknown") return "";
  const kept = region === "weak" ? prospect.best : prospect.worst;
  if (kept === "unknown" || isWorse(region, kept)) return "";
  if (!steps) {
    return prospect.descends
      ? "In that it ties with the policy's action."
      : "It may still be as short a way as the policy's.";
  }
  const [own, policy] = steps;
  const length = `${count(own, "step")} ${region === "strong" ? "at worst" : "with luck"}`;
  if (own === policy)
    return `${region === "strong" ? "It" : "In length it"} ties with the policy's action: either can take ${length}, and no fewer.`;
  const against = `${length}, against ${count(policy)} by the policy's action`;
  return own < policy ? `It allows a shorter way: ${against}.` : `It is a longer way: ${against}.`;
}

function Worst({ turn, isSpoilt }: { turn: Turn; isSpoilt: boolean }): JSX.Element | null {
  const { chosen: worst, outcome_count: successors } = turn;
  if (!worst) return null;
  const which = isSpoilt ? "The outcome that spoils it" : "Its worst outcome";
  return (
    <p>
      {successors === 1 ? "Its only outcome" : which}: <Label label={worst.label} />
      <Change change={worst.change} most={6} />{" "}
      <RegionBadge region={worst.standing.region}>{regionText(worst.standing)}</RegionBadge>
    </p>
  );
}
