import type { Source } from "../engine";

const DOMAIN = `; At each square, the fog leads the
; lamplighter into one of three lanes.
; Its lamp must be lit to see the way on.
(define (domain lamplighter)
  (:requirements :typing :non-deterministic)
  (:types square lane)
  (:predicates
    (at ?place) (lit ?lane - lane) (flame)
    (forks ?from - square ?a ?b ?c - lane)
    (leads ?lane - lane ?to - square))

  (:action set-out
    :parameters (?s - square ?a ?b ?c - lane)
    :precondition (and (at ?s)
                       (forks ?s ?a ?b ?c))
    :effect (and (not (at ?s))
                 (oneof (at ?a) (at ?b)
                        (at ?c))))

  ; A gust may put the taper out.
  (:action light
    :parameters (?lane - lane)
    :precondition (and (at ?lane) (flame))
    :effect (and (lit ?lane)
                 (oneof (and)
                        (not (flame)))))

  (:action walk-on
    :parameters (?lane - lane ?to - square)
    :precondition (and (at ?lane) (lit ?lane)
                       (leads ?lane ?to))
    :effect (and (not (at ?lane)) (at ?to)))

  ; Each square has a brazier.
  (:action rekindle
    :parameters (?s - square)
    :precondition (at ?s)
    :effect (flame)))
`;

/** A town of this many squares. Each multiplies the ways in which the lamps can be lit by three. */
export function lamplighter(squares: number): Source[] {
  const rounds = Array.from({ length: squares }, (_, index) => ({
    from: `square-${index + 1}`,
    lanes: ["left", "middle", "right"].map((side) => `${side}-${index + 1}`),
    to: index + 1 === squares ? "home" : `square-${index + 2}`,
  }));
  const objects = rounds.map(({ from, lanes }) => `${from} - square ${lanes.join(" ")} - lane`);
  const streets = rounds.flatMap(({ from, lanes, to }) => [
    `(forks ${from} ${lanes.join(" ")})`,
    ...lanes.map((lane) => `(leads ${lane} ${to})`),
  ]);
  const problem = `(define (problem foggy-night)
  (:domain lamplighter)
  (:objects
    home - square
    ${objects.join("\n    ")})
  (:init
    (at square-1) (flame)
    ${streets.join("\n    ")})
  (:goal (at home)))
`;
  return [
    { name: "domain.pddl", text: DOMAIN },
    { name: "problem.pddl", text: problem },
  ];
}
