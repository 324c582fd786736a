// The play so far, and who plays. All of it goes into links, and a lesson can set it.

import { batch } from "@preact/signals";
import * as v from "valibot";

import type { Environment, PlayMove } from "../engine";
import { persisted } from "./persisted";
import { u32 } from "./schema";
import { view } from "./store";

const MOST_MOVES = 1000;
const MOST_LINES = 32;

const page = { scope: "page" } as const;
export const line = v.pipe(
  v.array(v.object({ action: v.string(), makes: v.array(v.string()) })),
  v.maxLength(MOST_MOVES),
);

/** A place in a line of moves. Those from `at` on were undone, or lie ahead. */
export interface Position {
  moves: PlayMove[];
  at: number;
}

export interface History extends Position {
  /** The lines that were left for another, newest first. Each is whole, from the start. */
  branches: PlayMove[][];
}

export const NO_HISTORY: History = { moves: [], at: 0, branches: [] };

export const history = persisted(
  "play",
  v.object({
    moves: line,
    at: v.pipe(u32, v.maxValue(MOST_MOVES)),
    branches: v.pipe(v.array(line), v.maxLength(MOST_LINES)),
  }),
  NO_HISTORY,
);
export const agent = persisted("play.agent", v.picklist(["policy", "user"]), "policy", page);
export const environment = persisted(
  "play.environment",
  v.picklist(["user", "random", "adversarial", "cooperative"]),
  "user",
  page,
);
export const seed = persisted("play.seed", u32, 1, page);
/** Whether the verdict's explanation is shown, in place of the play. */
export const explaining = persisted("play.why", v.boolean(), false, page);

/** While "Why not another action?" is open: the action in question, and after how many moves. */
export const questioned = persisted(
  "play.whyNot",
  v.nullable(v.object({ step: u32, action: v.nullable(v.string()) })),
  null,
);

/** Whether the scores of many random plays are shown, while the environment is random. */
export const scoring = persisted("play.scores", v.boolean(), false, page);

/** The part of a temporal goal whose automaton is drawn. With null, it is one that has news. */
export const chosenPart = persisted("play.part", v.nullable(u32), null);
export const automatonShown = persisted("play.automaton", v.boolean(), true, page);

export function chosenEnvironment(): Environment {
  const kind = environment.value;
  return kind === "random" ? { kind, seed: seed.value } : { kind };
}

export function sameMove(first: PlayMove | null | undefined, second: PlayMove): boolean {
  if (first === second) return true;
  if (first?.action !== second.action || first.makes.length !== second.makes.length) return false;
  return first.makes.toSorted().join() === second.makes.toSorted().join();
}

/** How many moves two lines have in common from the start. */
export function sharedMoves(first: PlayMove[], second: PlayMove[]): number {
  const parting = first.findIndex((move, at) => !sameMove(second[at], move));
  return parting === -1 ? first.length : parting;
}

/** Goes to a place in a line. A known line that continues it is taken up, and the others are kept. */
export function follow(moves: PlayMove[], at = moves.length): void {
  const known = [history.value.moves, ...history.value.branches];
  const next = known.find((other) => sharedMoves(moves, other) === moves.length) ?? moves;
  const branches = known.filter((other) => sharedMoves(other, next) < other.length);
  history.value = { moves: next, at, branches: branches.slice(0, MOST_LINES) };
}

export function playMove({ moves, at }: Position, move: PlayMove): void {
  follow([...moves.slice(0, at), move]);
}

export function goTo(step: number): void {
  const at = Math.max(0, Math.min(step, history.value.moves.length));
  history.value = { ...history.value, at };
}

export function showExplanation(): void {
  batch(() => {
    explaining.value = true;
    view.value = "play";
  });
}
