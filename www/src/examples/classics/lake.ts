import { chain, type Classic, type Problem, range } from "./classic";

/** Clockwise, each with the type of where it leads, the fact that leads there, and the arrival. */
const WAYS = [
  ["north", "y", "(next-row ?y ?to)", "?to ?x"],
  ["east", "x", "(next-column ?x ?to)", "?y ?to"],
  ["south", "y", "(next-row ?to ?y)", "?to ?x"],
  ["west", "x", "(next-column ?to ?x)", "?y ?to"],
] as const;

function slide(turn: number): string {
  const [way, type, road, arrival] = WAYS[turn % 4] ?? WAYS[0];
  return `      1/3 (forall (?to - ${type}) ; ${way}
            (when ${road}
              (and (not (you ?y ?x))
                   (you ${arrival}))))`;
}

const action = ([way]: (typeof WAYS)[number], turn: number): string => `  (:action ${way}
    :parameters (?y - y ?x - x)
    :precondition (and (you ?y ?x)
                       (not (hole ?y ?x)))
    :effect (probabilistic
${[turn, turn + 3, turn + 1].map(slide).join("\n")}))`;

const DOMAIN = `; On the ice you go where you meant to one
; time in three, and else slide to either
; side. The shore stops a slide. There is
; no way out of a hole.
(define (domain frozen-lake)
  (:requirements :typing :probabilistic-effects
                 :negative-preconditions
                 :conditional-effects)
  (:types x y)
  (:predicates (you ?y - y ?x - x)
               (next-column ?x ?east - x)
               (next-row ?y ?north - y)
               (hole ?y - y ?x - x))

${WAYS.map(action).join("\n\n")})
`;

/** By side: the rows from north to south, with an o for a hole. */
const MAPS: Record<number, string> = {
  4: ".... .o.o ...o o...",
  5: "..... ..o.. .o..o ...o. o....",
  6: ".....o ..o... ....o. .o.... ...o.o o.....",
};

/** From the north-west corner to the south-east one. */
function problem(side: number): Problem {
  const lines = range(1, side);
  const [columns, rows] = [lines.map((x) => `x${x}`), lines.map((y) => `y${y}`)];
  const holes = (MAPS[side] ?? "")
    .split(" ")
    .flatMap((row, down) =>
      lines.filter((x) => row[x - 1] === "o").map((x) => `(hole y${side - down} x${x})`),
    );
  return {
    objects: [`${columns.join(" ")} - x`, `${rows.join(" ")} - y`],
    init: [
      `(you y${side} x1)`,
      ...chain("next-column", columns),
      ...chain("next-row", rows),
      ...holes,
    ],
    goal: `(you y1 x${side})`,
  };
}

export const lake: Classic = {
  id: "frozen-lake",
  title: "Frozen lake",
  summary: "Weak: the best bet is seldom the shortest way.",
  credit: "After FrozenLake in Gymnasium, whose map is the one of 4 rows.",
  unit: "row",
  sizes: [4, 5, 6],
  usualSize: 4,
  domain: DOMAIN,
  problem,
};
