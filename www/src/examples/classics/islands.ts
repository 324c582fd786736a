import { chain, type Classic, type Problem, range } from "./classic";

const DOMAIN = `; The other island is one swim away, and the
; swimmer may be swept out to sea. The bridge
; is at the far end.
(define (domain islands)
  (:requirements :non-deterministic)
  (:predicates (you ?place) (path ?from ?to)
               (strait ?from ?to) (adrift))

  (:action walk
    :parameters (?from ?to)
    :precondition (and (you ?from)
                       (path ?from ?to))
    :effect (and (not (you ?from)) (you ?to)))

  (:action swim
    :parameters (?from ?to)
    :precondition (and (you ?from)
                       (strait ?from ?to))
    :effect (and (not (you ?from))
                 (oneof (you ?to) (adrift)))))
`;

/** Each island is a square, and its first column is the shore that faces the other. */
function problem(side: number): Problem {
  const lines = range(1, side);
  const rowsOf = (island: string): string[][] =>
    lines.map((row) => lines.map((column) => `${island}${row}-${column}`));
  const columnsOf = (island: string): string[][] =>
    lines.map((column) => lines.map((row) => `${island}${row}-${column}`));
  const rows = ["w", "e"].flatMap(rowsOf);
  const ways = [...rows, ...["w", "e"].flatMap(columnsOf), [`w${side}-1`, "bridge", `e${side}-1`]];
  const paths = ways.flatMap((way) => [...chain("path", way), ...chain("path", way.toReversed())]);
  return {
    objects: ["bridge", ...rows.map((row) => row.join(" "))],
    init: ["(you w1-1)", "(strait w1-1 e1-1)", ...paths],
    goal: "(you e1-1)",
  };
}

export const islands: Classic = {
  id: "islands",
  title: "Islands",
  summary: "Strong: the bridge is far, and the swim a risk.",
  credit: "After Geffner and Geffner (2018).",
  unit: "row",
  sizes: [2, 3, 4, 5, 6, 8],
  usualSize: 3,
  domain: DOMAIN,
  problem,
};
