// How the task grows with a conjunction of eventualities, whose deterministic automaton doubles with each.

import { statSync, writeFileSync } from "node:fs";

import { type Bench, seconds } from "./bench.ts";
import { solveAndCheck } from "./native.ts";
import type { Task } from "./tasks.ts";
import { type Cell, figure, paragraphs, table } from "./text.ts";

const SIZES = [4, 8, 12, 16, 20, 24, 28, 32, 36, 40];
const CYCLIC = ["--solution", "cyclic"];

/** Only one lamp is lit at a time, so the goal needs memory. */
function generate(bench: Bench, size: number): Task {
  const lamps = Array.from({ length: size }, (_, lamp) => `l${lamp}`);
  const task = bench.path("scratch", `lamps-${size}.pddl`);
  const goal = bench.path("scratch", `lamps-${size}.ltlf`);
  writeFileSync(
    task,
    `(define (domain lamps) (:predicates (lit ?lamp) (dark))
       (:action light :parameters (?lamp) :precondition (dark)
         :effect (oneof (and) (and (lit ?lamp) (not (dark)))))
       (:action douse :parameters (?lamp) :precondition (lit ?lamp)
         :effect (and (not (lit ?lamp)) (dark))))
     (define (problem all) (:domain lamps) (:objects ${lamps.join(" ")}) (:init (dark)))`,
  );
  writeFileSync(goal, lamps.map((lamp) => `F(lit ${lamp})`).join(" & "));
  return {
    table: "temporal",
    family: "lamps",
    name: `temporal/lamps/${size}`,
    files: [task, goal],
    flags: [],
    expected: ["cyclic"],
    steps: null,
    isLastOfFamily: size === SIZES.at(-1),
  };
}

export function temporal(bench: Bench): string {
  const rows: Cell[][] = [];
  for (const size of bench.inBudget(SIZES)) {
    const task = generate(bench, size);
    const run = bench.solve(task, CYCLIC);
    if (!run.finished || !run.summary) {
      rows.push([size, `not complete: out of ${run.summary?.limit}`]);
      break;
    }
    const sas = bench.path("scratch", `lamps-${size}.sas`);
    bench.fondant("translate", task, ["--output", sas]);
    const { atoms, actions, iterations } = run.summary;
    const [bytes, checked] = [statSync(sas).size, solveAndCheck(bench, task, CYCLIC)];
    const times = [seconds(run), checked.seconds].map(figure);
    rows.push([size, atoms, actions, bytes, Math.round(bytes / size), iterations, ...times]);
  }
  return paragraphs(
    "Each of n lamps is to be lit at some time, and only one is lit at a time. The deterministic automaton of that goal has 2ⁿ states.",
    table(
      ["n", "atoms", "actions", "SAS+ bytes", "per lamp", "iterations", "seconds", "check, s"],
      rows,
    ),
  );
}
