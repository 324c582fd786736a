// The play itself: the state, the agent's action, its outcomes, and the history.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import type { ActionId, Board, BoardQuery, PlayMove, Run } from "../../engine";
import { display, work } from "../../state";
import { chosenEnvironment } from "../../state/play";
import { count, Icon } from "../../ui";
import { PartlyGrounded } from "../shared/partly-grounded";
import { useWorld, type World } from "../shared/world/use-world";
import { tellsApart, useForecast } from "./chances";
import { Controls } from "./controls";
import { Goal } from "./goal/goal";
import { History, keepInSight } from "./history";
import { Instructions } from "./instructions";
import { Delay } from "./names";
import { Scene } from "./scene";
import { Scores } from "./scores";
import { StateCard } from "./state-card";
import { Actions, Fork } from "./turn";
import { type Found, useProvisional } from "./use-provisional";
import { useTransport } from "./use-transport";
import { WhyNotHere } from "./why/why-not";

const FEW_OUTCOMES = 12;

/** What the user has done towards the next move. It is forgotten when the play moves. */
interface Draft {
  action: ActionId | null;
  search: string;
  mostOutcomes: number;
}
const BLANK: Draft = { action: null, search: "", mostOutcomes: FEW_OUTCOMES };

export function Table({ run }: { run: Run }): JSX.Element | null {
  const position = work.history.value;
  const [kept, keep] = useState({ position, draft: BLANK });
  const draft = kept.position === position ? kept.draft : BLANK;
  const query: BoardQuery = {
    moves: position.moves,
    at: position.at,
    environment: chosenEnvironment(),
    search: work.agent.value === "user" ? draft.search : null,
    action: draft.action,
    most_outcomes: draft.mostOutcomes,
  };
  const found = useProvisional(
    run,
    async (maySearch) => {
      const { answer, pending } = await run.query("board", query, maySearch);
      return { answer: { board: answer, moves: query.moves }, pending };
    },
    [position, draft, work.agent.value, work.environment.value, work.seed.value],
  );
  const amend = (change: Partial<Draft>): void =>
    keep({ position, draft: { ...draft, ...change } });
  const world = useWorld(run);
  if (!found || !world) return null;
  // Lamps and cards alone would only repeat the state's own card.
  const isDrawn = world !== "failed" && world.plan.places.length + world.plan.blocks.length > 0;
  return (
    <Laid run={run} world={isDrawn ? world : null} found={found} draft={draft} amend={amend} />
  );
}

interface LaidProps {
  run: Run;
  world: World | null;
  found: Found<{ board: Board; moves: PlayMove[] }>;
  draft: Draft;
  amend: (change: Partial<Draft>) => void;
}

function Laid({ run, world, found, draft, amend }: LaidProps): JSX.Element {
  const { board, moves } = found.answer;
  const transport = useTransport(board, moves, found.current, (action) => amend({ action }));
  const [pointed, point] = useState<{ board: Board; step: PlayMove | null }>();
  const preview = pointed?.board === board ? pointed.step : null;
  const stage = useRef<HTMLDivElement>(null);
  // The button that made a move may be gone afterwards, and the keyboard's place with it.
  const hadFocus = stage.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    if (!hadFocus || stage.current?.contains(document.activeElement)) return;
    const next = stage.current?.querySelector<HTMLElement>(".action, .outcome");
    (next ?? stage.current?.querySelector("section"))?.focus({ preventScroll: true });
    // That focus is not the user's, who is to see the step first.
    point(undefined);
  });

  useLayoutEffect(
    () => keepInSight(stage.current, ".outcomes"),
    [board.at, board.turn?.action, display.presenting.value],
  );

  const misfits = moves.length - board.steps.length;
  const played = moves.slice(0, board.at);
  const [next, listed] = [board.turn, board.choices?.actions.items.map(([id]) => id) ?? []];
  const isRisky = [board, ...(next?.outcomes ?? [])].some((it) => it.standing.region === "weak");
  const ahead = useForecast(run, played, isRisky ? (next ? [next.id] : []) : null);
  const others = useForecast(run, played, listed.length > 1 ? listed : null);
  const goal = board.goal && <Goal run={run} goal={board.goal} moves={played} />;
  return (
    <>
      <Controls transport={transport} />
      <div class={`play-table fill ${world ? "with-scene" : ""}`} aria-busy={!found.current}>
        {world && (
          <div class="play-scene column">
            <Scene run={run} world={world} moves={played} preview={preview} />
            {goal}
          </div>
        )}
        <div class="play-side">
          <div class="stage column" ref={stage} data-testid="stage" data-step={board.at}>
            {misfits > 0 && (
              <p class="delay row" role="alert">
                <Icon name="warning" /> Step {count(board.steps.length + 1)} of this play is not
                possible in this task, so the play ends before it.
              </p>
            )}
            {work.environment.value === "random" && (
              <Scores
                run={run}
                goesOn={!board.full && !board.standing.goal && board.standing.rank !== null}
              />
            )}
            <StateCard board={board} chance={ahead?.here} brief={world !== null} />
            {board.choices && (
              <Actions
                choices={board.choices}
                chances={(tellsApart(others) && others?.actions) || []}
                picked={draft.action}
                onPick={(action) => found.current && amend({ action })}
                search={draft.search}
                onSearch={(search) => amend({ search })}
              />
            )}
            {board.turn && (
              <Fork
                board={board}
                turn={board.turn}
                chances={ahead?.outcomes ?? []}
                onMove={transport.move}
                onPreview={(step) => point({ board, step })}
                onMore={() => amend({ mostOutcomes: draft.mostOutcomes * 4 })}
              />
            )}
            {board.standing.region === "losing" && !board.choices && (
              <p class="hint">The policy has no action for a losing state: none would help.</p>
            )}
            {board.partial && (board.choices || board.standing.region === "unknown") && (
              <PartlyGrounded />
            )}
            <Delay found={found} />
            {!board.standing.goal && !board.full && <WhyNotHere run={run} moves={played} />}
            <Instructions board={board} />
          </div>
          <History run={run} board={board} onLeave={transport.pause} />
        </div>
      </div>
      {!world && goal}
    </>
  );
}
