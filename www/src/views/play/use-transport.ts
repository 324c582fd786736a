// Moving through a play: by buttons, by keys, or by itself.

import { useEffect, useState } from "preact/hooks";

import type { ActionId, Board, PlayMove } from "../../engine";
import { display, work } from "../../state";
import { goTo, playMove, sameMove } from "../../state/play";
import { isTyping, useListener } from "../../ui";
import { isOpen } from "./turn";

/** Autoplay starts slowly enough to follow, and gathers pace so that a long play ends. */
const FIRST_PAUSE_MILLISECONDS = 800;
const GATHERING = 0.88;

export interface Transport {
  playing: boolean;
  move: (move: PlayMove) => void;
  undo: () => void;
  restart: () => void;
  pause: () => void;
  /** These are absent when there is nothing for them to do. */
  step?: () => void;
  toggle?: () => void;
}

/** `moves` is the line that the board is about, and `current` whether that is still the one asked for. */
export function useTransport(
  board: Board,
  moves: PlayMove[],
  current: boolean,
  pick: (action: ActionId) => void,
): Transport {
  /** The step at which autoplay began. */
  const [since, setSince] = useState<number | null>(null);
  const pause = (): void => setSince(null);
  const move = (next: PlayMove): void => playMove({ moves, at: board.at }, next);
  const rewind = (step: number): void => {
    pause();
    goTo(step);
  };

  const chosen = board.turn?.chosen?.step;
  const isOver = !board.turn && !board.choices?.applicable;
  // The policy and the adversary go by the state alone, so a loop would never end.
  const isLooping =
    board.repeats !== null && work.environment.value === "adversarial" && board.at !== since;
  useEffect(() => {
    if (since === null || !current) return;
    if (isOver || isLooping) return pause();
    if (!chosen) return;
    const delay = FIRST_PAUSE_MILLISECONDS * GATHERING ** (board.at - since);
    const timer = setTimeout(() => move(chosen), board.at === since ? 0 : delay);
    return () => clearTimeout(timer);
  }, [since, current, board]);

  const ahead = board.at < board.steps.length ? moves[board.at] : undefined;
  // Where the choice is the user's, a step repeats the one that they made before.
  const again = !board.turn || work.environment.value === "user" ? ahead : undefined;
  // A presenter's remote has no key for a choice, so its step makes one.
  const isRemote = display.presenting.value && current;
  const next = chosen ?? again ?? (isRemote ? leastTaken(board, moves) : undefined);
  const [action] = isRemote && !board.turn ? (board.choices?.actions.items ?? []) : [];
  const transport: Transport = {
    playing: since !== null,
    move,
    pause,
    undo: () => rewind(Math.min(work.history.value.at, board.steps.length) - 1),
    restart: () => rewind(0),
    step: next ? () => move(next) : action && (() => pick(action[0])),
    toggle: isOver ? undefined : () => setSince(since === null ? board.at : null),
  };
  useKeys(board, transport);
  return transport;
}

/** The outcome that the play has taken least often, so that a loop does not go on for ever. */
function leastTaken({ turn, at }: Board, moves: PlayMove[]): PlayMove | undefined {
  const times = (step: PlayMove): number =>
    moves.slice(0, at).filter((made) => sameMove(made, step)).length;
  return turn?.outcomes.map(({ step }) => step).sort((one, other) => times(one) - times(other))[0];
}

function useKeys(board: Board, transport: Transport): void {
  useListener(["keydown"], (event) => {
    const isModified = event.altKey || event.ctrlKey || event.metaKey;
    const target = event.target as HTMLElement;
    if (event.defaultPrevented || isModified || isTyping(event) || target.matches("input")) return;
    if (event.key === " " && target.matches("button, summary, a")) return;
    const act = actionOf(event.key, board, transport);
    if (!act) return;
    event.preventDefault();
    act();
  });
}

function actionOf(key: string, { turn }: Board, transport: Transport): (() => void) | undefined {
  const outcome = /^[1-9]$/.test(key) ? turn?.outcomes[Number(key) - 1] : undefined;
  if (turn && outcome && isOpen(turn, outcome)) return () => transport.move(outcome.step);
  const { undo, step, restart, toggle } = transport;
  return { ArrowLeft: undo, ArrowRight: step, Home: restart, " ": toggle }[key];
}
