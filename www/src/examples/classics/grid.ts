import { chain, type Classic, type Problem, range } from "./classic";

const DOMAIN = `; Going east, you may be blown a row to the
; north. There is no way out of a pit.
(define (domain windy-grid)
  (:requirements :typing :non-deterministic
                 :negative-preconditions)
  (:types x y)
  (:predicates (you ?y - y ?x - x)
               (next-column ?x ?east - x)
               (next-row ?y ?north - y)
               (pit ?y - y ?x - x))

  (:action east
    :parameters (?x ?to - x ?y ?blown - y)
    :precondition (and (you ?y ?x)
                       (not (pit ?y ?x))
                       (next-column ?x ?to)
                       (next-row ?y ?blown))
    :effect (and (not (you ?y ?x))
                 (oneof (you ?y ?to)
                        (you ?blown ?to))))

  (:action west
    :parameters (?x ?to - x ?y - y)
    :precondition (and (you ?y ?x)
                       (not (pit ?y ?x))
                       (next-column ?to ?x))
    :effect (and (not (you ?y ?x)) (you ?y ?to)))

  (:action north
    :parameters (?x - x ?y ?to - y)
    :precondition (and (you ?y ?x)
                       (not (pit ?y ?x))
                       (next-row ?y ?to))
    :effect (and (not (you ?y ?x)) (you ?to ?x)))

  (:action south
    :parameters (?x - x ?y ?to - y)
    :precondition (and (you ?y ?x)
                       (not (pit ?y ?x))
                       (next-row ?to ?y))
    :effect (and (not (you ?y ?x)) (you ?to ?x))))
`;

/** Every third column is pits, but for a gap of two cells, at the top and at the bottom in turn. */
function problem(side: number): Problem {
  const lines = range(1, side);
  const [columns, rows] = [lines.map((x) => `x${x}`), lines.map((y) => `y${y}`)];
  const pits = lines
    .filter((x) => x % 3 === 2 && x < side)
    .flatMap((x, wall) =>
      (wall % 2 === 0 ? lines.slice(0, -2) : lines.slice(2)).map((y) => `(pit y${y} x${x})`),
    );
  return {
    objects: [`${columns.join(" ")} - x`, `${rows.join(" ")} - y`],
    init: ["(you y1 x1)", ...chain("next-column", columns), ...chain("next-row", rows), ...pits],
    goal: `(you y${side} x${side})`,
  };
}

export const grid: Classic = {
  id: "windy-grid",
  title: "Windy grid",
  summary: "Strong: leave room for a gust.",
  credit: "A grid world, as in many textbooks.",
  unit: "row",
  sizes: [3, 4, 5, 6, 8, 10, 14, 20],
  usualSize: 6,
  domain: DOMAIN,
  problem,
};
