// The play so far, and who plays.

import type { Environment, PlayMove } from "../engine";
import { work } from ".";
import { assign } from "./live";
import { MOST_BRANCHES } from "./work";

export function chosenEnvironment(): Environment {
  const kind = work.environment.value;
  return kind === "random" ? { kind, seed: work.seed.value } : { kind };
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
  const known = [work.history.value.moves, ...work.history.value.branches];
  const next = known.find((other) => sharedMoves(moves, other) === moves.length) ?? moves;
  const branches = known.filter((other) => sharedMoves(other, next) < other.length);
  work.history.value = { moves: next, at, branches: branches.slice(0, MOST_BRANCHES) };
}

export function playMove({ moves, at }: { moves: PlayMove[]; at: number }, move: PlayMove): void {
  follow([...moves.slice(0, at), move]);
}

export function goTo(step: number): void {
  const at = Math.max(0, Math.min(step, work.history.value.moves.length));
  work.history.value = { ...work.history.value, at };
}

export function showExplanation(): void {
  assign(work, { explaining: true, view: "play" });
}
