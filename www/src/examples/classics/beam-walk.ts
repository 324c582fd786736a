import { chain, type Classic, type Problem, range } from "./classic";

const DOMAIN = `; Any step along the beam may end on the mat
; below. The only ladder is at the start.
(define (domain beam-walk)
  (:requirements :non-deterministic)
  (:predicates (you ?place) (beam ?from ?to)
               (drop ?from ?to) (way ?from ?to))

  (:action balance
    :parameters (?from ?to ?below)
    :precondition (and (you ?from)
                       (beam ?from ?to)
                       (drop ?to ?below))
    :effect (and (not (you ?from))
                 (oneof (you ?to) (you ?below))))

  ; Back along the mat, or up the ladder.
  (:action go
    :parameters (?from ?to)
    :precondition (and (you ?from)
                       (way ?from ?to))
    :effect (and (not (you ?from)) (you ?to))))
`;

function problem(steps: number): Problem {
  const along = range(0, steps);
  const [beam, mat] = [along.map((at) => `beam-${at}`), along.map((at) => `mat-${at}`)];
  return {
    objects: along.map((at) => `beam-${at} mat-${at}`),
    init: [
      "(you beam-0)",
      ...chain("beam", beam),
      ...along.slice(1).map((at) => `(drop beam-${at} mat-${at})`),
      ...chain("way", [...mat.toReversed(), "beam-0"]),
    ],
    goal: `(you beam-${steps})`,
  };
}

export const beamWalk: Classic = {
  id: "beam-walk",
  title: "Beam walk",
  summary: "Cyclic: after a fall, back to the ladder.",
  credit: "After Cimatti, Roveri and Traverso (1998), and Jensen and Veloso.",
  unit: "step",
  sizes: [1, 2, 3, 4, 6, 8, 16, 32],
  usualSize: 4,
  domain: DOMAIN,
  problem,
};
