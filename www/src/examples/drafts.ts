// One small task in several drafts: the skeleton of a new task, and the steps of the lesson on writing.

import type { Source } from "../engine";

const HEAD = `; The domain: which facts there are,
; and what each action does to them.
(define (domain coin)
  (:requirements :non-deterministic)
  (:predicates (in-hand) (heads) (tails))`;

export const PROBLEM = `; The problem: the start, and the goal.
(define (problem show-heads)
  (:domain coin)
  (:init (in-hand))
  (:goal (heads)))`;

const toss = (result: string): string => `  (:action toss
    :precondition (in-hand)
    :effect (and (not (in-hand))
                 ${result}))`;

const afterTails = (name: string, fact: string): string => `  (:action ${name}
    :precondition (tails)
    :effect (and (not (tails)) ${fact}))`;

export const TOSS = toss("(oneof (heads) (tails))");

function coin(...actions: string[]): Source[] {
  return [{ name: "task.pddl", text: `${[HEAD, ...actions].join("\n\n")})\n\n${PROBLEM}\n` }];
}

export const skeleton = coin(
  `  ; The environment picks from a oneof.\n${TOSS}`,
  afterTails("turn-over", "(heads)"),
);

export const drafts = [
  { id: "coin-sure", sources: coin(toss("(heads)")) },
  { id: "coin-tossed", sources: coin(TOSS) },
  { id: "coin-again", sources: coin(TOSS, afterTails("pick-up", "(in-hand)")) },
  { id: "coin", sources: skeleton },
];
