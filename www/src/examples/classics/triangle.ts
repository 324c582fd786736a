import { chain, type Classic, type Problem, range } from "./classic";

const DOMAIN = `; Any drive may end with a flat tire. The
; short way has no spares; the long way has.
(define (domain triangle-tireworld)
  (:requirements :non-deterministic
                 :negative-preconditions)
  (:predicates (car ?town) (spare ?town)
               (road ?from ?to) (flat))

  (:action drive
    :parameters (?from ?to)
    :precondition (and (car ?from)
                       (road ?from ?to)
                       (not (flat)))
    :effect (and (not (car ?from)) (car ?to)
                 (oneof (and) (flat))))

  (:action change-tire
    :parameters (?town)
    :precondition (and (car ?town)
                       (spare ?town))
    :effect (and (not (spare ?town))
                 (not (flat)))))
`;

/** Rows of small triangles, each with a town at its corners and at the middles of its sides. */
function problem(rows: number): Problem {
  const side = 2 * rows;
  const town = (row: number, place: number): string => `t${row}-${place}`;
  const towns = range(0, side).map((row) => range(0, side - row).map((place) => town(row, place)));
  const triangles = range(0, rows - 1).flatMap((row) =>
    range(0, rows - 1 - row).flatMap((place) => {
      const at = (up: number, along: number): string => town(2 * row + up, 2 * place + along);
      const ways = [
        [at(0, 0), at(0, 1), at(0, 2)],
        [at(0, 0), at(1, 0), at(2, 0), at(1, 1), at(0, 2)],
        [at(1, 0), at(0, 1), at(1, 1)],
      ];
      return ways.flatMap((way) => chain("road", way));
    }),
  );
  const spares = towns.flatMap((names, row) =>
    names.filter((_, place) => row % 2 === 1 || (row > 0 && (place === 0 || place === side - row))),
  );
  return {
    objects: towns.map((names) => names.join(" ")),
    init: [`(car ${town(0, 0)})`, ...spares.map((name) => `(spare ${name})`), ...triangles],
    goal: `(car ${town(0, side)})`,
  };
}

export const triangle: Classic = {
  id: "triangle-tireworld",
  title: "Triangle tireworld",
  summary: "Strong: the long way round has the spares.",
  credit: "After Little and Thiébaux (2007).",
  unit: "row",
  sizes: [1, 2, 3, 4, 5, 7, 10, 15, 20],
  usualSize: 3,
  domain: DOMAIN,
  problem,
};
