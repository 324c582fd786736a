import { chain, type Classic, type Problem, range } from "./classic";

const DOMAIN = `; An odd job may earn a coin. A bet doubles
; the purse or empties it, and with an empty
; purse there is no getting to a job.
(define (domain bus-fare)
  (:requirements :non-deterministic)
  (:predicates (purse ?sum) (fare ?sum)
               (one-more ?sum ?more)
               (double ?sum ?more)
               (broke) (on-the-bus))

  (:action work
    :parameters (?sum ?more)
    :precondition (and (purse ?sum)
                       (one-more ?sum ?more))
    :effect (oneof (and)
                   (and (not (purse ?sum))
                        (purse ?more))))

  (:action bet
    :parameters (?sum ?more)
    :precondition (and (purse ?sum)
                       (double ?sum ?more))
    :effect (and (not (purse ?sum))
                 (oneof (purse ?more) (broke))))

  (:action board
    :parameters (?sum)
    :precondition (and (purse ?sum) (fare ?sum))
    :effect (on-the-bus)))
`;

function problem(fare: number): Problem {
  const sum = (coins: number): string => `coins-${coins}`;
  const sums = range(1, fare).map(sum);
  const bets = range(1, Math.floor(fare / 2)).map((it) => `(double ${sum(it)} ${sum(2 * it)})`);
  return {
    objects: sums,
    init: [`(purse ${sum(1)})`, `(fare ${sum(fare)})`, ...chain("one-more", sums), ...bets],
    goal: "(on-the-bus)",
  };
}

export const busFare: Classic = {
  id: "bus-fare",
  title: "Bus fare",
  summary: "Cyclic: work is slow, but a bet may lose all.",
  credit: "After Little and Thiébaux (2007).",
  unit: "coin",
  sizes: [2, 3, 4, 6, 8, 12, 16, 24],
  usualSize: 4,
  domain: DOMAIN,
  problem,
};
