import { chain, type Classic, type Problem, range } from "./classic";

const DOMAIN = `; A block may slip from the hand as it is
; lifted or stacked, and lands on the table.
(define (domain slippery-blocks)
  (:requirements :non-deterministic)
  (:predicates (on ?upper ?lower) (clear ?b)
               (on-table ?b) (held ?b)
               (hand-empty))

  (:action lift
    :parameters (?b)
    :precondition (and (hand-empty) (clear ?b)
                       (on-table ?b))
    :effect (oneof (and)
                   (and (held ?b)
                        (not (hand-empty))
                        (not (clear ?b))
                        (not (on-table ?b)))))

  (:action unstack
    :parameters (?b ?lower)
    :precondition (and (hand-empty) (clear ?b)
                       (on ?b ?lower))
    :effect (and (not (on ?b ?lower))
                 (clear ?lower)
                 (oneof (on-table ?b)
                        (and (held ?b)
                             (not (hand-empty))
                             (not (clear ?b))))))

  (:action stack
    :parameters (?b ?lower)
    :precondition (and (held ?b) (clear ?lower))
    :effect (and (not (held ?b)) (hand-empty)
                 (clear ?b)
                 (oneof (on-table ?b)
                        (and (on ?b ?lower)
                             (not (clear ?lower))))))

  (:action put-down
    :parameters (?b)
    :precondition (held ?b)
    :effect (and (not (held ?b)) (hand-empty)
                 (clear ?b) (on-table ?b))))
`;

/** Two towers are to become one, in the order of the alphabet. */
function problem(count: number): Problem {
  const names = range(0, count - 1).map((at) => String.fromCharCode(97 + at));
  const towers = [0, 1].map((odd) => names.filter((_, at) => at % 2 === odd).toReversed());
  const facts = towers.flatMap((tower) => [
    `(clear ${tower[0]})`,
    ...chain("on", tower),
    `(on-table ${tower.at(-1)})`,
  ]);
  return {
    objects: [names.join(" ")],
    init: ["(hand-empty)", ...facts],
    goal: `(and ${chain("on", names).join(" ")} (on-table ${names.at(-1)}))`,
  };
}

export const blocks: Classic = {
  id: "slippery-blocks",
  title: "Slippery blocks",
  summary: "Cyclic: pick up what falls, and try again.",
  credit: "After the blocks world of the 2008 planning competition.",
  unit: "block",
  sizes: [2, 3, 4, 5, 6, 8, 10, 12],
  usualSize: 4,
  domain: DOMAIN,
  problem,
};
