// Generated families whose tasks and policies grow in step with their size.

import { writeFileSync } from "node:fs";

import { type Bench, seconds } from "./bench.ts";
import { solveAndCheck } from "./native.ts";
import type { Task } from "./tasks.ts";
import { type Cell, figure, mebibytes, paragraphs, table } from "./text.ts";

const SIZES = [200, 2000, 20_000];
/** Each size counts by the fastest of so many runs, so that noise weighs alike on all. */
const REPEATS = 7;

function places(size: number): string[] {
  return Array.from({ length: size }, (_, place) => `p${place}`);
}

/** `mishap` is what else a step may do. After a stumble the walker can get up; after a fall, not. */
function walk(size: number, mishap: string): string {
  const later = places(size).slice(1);
  const links = later.map((to, from) => `(next p${from} ${to}) (next ${to} p${from})`);
  return `(define (domain walk) (:predicates (at ?place) (next ?from ?to) (upright))
       (:action step :parameters (?from ?to)
         :precondition (and (at ?from) (next ?from ?to) (upright))
         :effect (and (not (at ?from)) (oneof (at ?to) ${mishap})))
       (:action get-up :precondition (not (upright)) :effect (upright)))
     (define (problem far) (:domain walk) (:objects ${places(size).join(" ")})
       (:init (at p0) (upright) ${links.join("\n")})
       (:goal (at p${size - 1})))`;
}

function wheel(size: number): string {
  const outcomes = places(size).map((place) => `(at ${place})`);
  return `(define (domain wheel) (:constants ${places(size).join(" ")})
       (:predicates (ready) (at ?place) (home))
       (:action spin :precondition (ready)
         :effect (and (not (ready)) (oneof ${outcomes.join("\n")})))
       (:action leave :parameters (?place) :precondition (at ?place)
         :effect (and (not (at ?place)) (home))))
     (define (problem once) (:domain wheel) (:init (ready)) (:goal (home)))`;
}

function lamps(size: number): string {
  return `(define (domain lamps) (:predicates (wired ?place) (lit ?place))
       (:action wire :effect (forall (?place) (wired ?place)))
       (:action switch :effect (forall (?place) (when (wired ?place) (lit ?place)))))
     (define (problem all) (:domain lamps) (:objects ${places(size).join(" ")})
       (:init) (:goal (forall (?place) (lit ?place))))`;
}

const STUMBLE = "(and (at ?to) (not (upright)))";

interface Family {
  family: string;
  verdict: string;
  text: (size: number) => string;
}

const FAMILIES: Family[] = [
  { family: "corridor", verdict: "strong", text: (size) => walk(size, STUMBLE) },
  { family: "ledge", verdict: "weak", text: (size) => walk(size, `${STUMBLE} (and)`) },
  { family: "wheel", verdict: "strong", text: wheel },
  { family: "lamps", verdict: "strong", text: lamps },
];

function generate(bench: Bench, { family, verdict, text }: Family, size: number): Task {
  const file = bench.path("scratch", `${family}-${size}.pddl`);
  writeFileSync(file, text(size));
  return {
    table: "scaling",
    family,
    name: `scaling/${family}/${size}`,
    files: [file],
    flags: [],
    expected: [verdict],
    steps: null,
    isLastOfFamily: size === SIZES.at(-1),
  };
}

export function scaling(bench: Bench): string {
  const rows: Cell[][] = [];
  for (const family of FAMILIES) {
    let before: number[] = [];
    for (const size of bench.inBudget(SIZES)) {
      const task = generate(bench, family, size);
      const run = Array.from({ length: REPEATS }, () => bench.solveOnce(task, [])).reduce(
        (best, next) => (seconds(next) < seconds(best) ? next : best),
      );
      if (!run.finished || !run.summary) {
        rows.push([task.name, `not complete: out of ${run.summary?.limit}`]);
        break;
      }
      const { atoms, actions, peak_memory_bytes } = run.summary;
      const checked = solveAndCheck(bench, task, []);
      const exports = ["prp", "dot"].map((format) => {
        const flags = ["--policy", bench.path("scratch", "export"), "--policy-format", format];
        return bench.solveOnce(task, flags).summary?.seconds.export ?? NaN;
      });
      const values = [
        atoms,
        actions,
        checked.bytes,
        seconds(run),
        peak_memory_bytes,
        checked.seconds,
        ...exports,
      ];
      const cells = [String, String, mebibytes, figure, mebibytes, figure, figure, figure].map(
        (show, column) => {
          const [value = NaN, old] = [values[column], before[column]];
          return show(value) + (old === undefined ? "" : ` (×${figure(value / old)})`);
        },
      );
      rows.push([task.name, ...cells]);
      before = values;
    }
  }
  return paragraphs(
    "A walker goes along a line of places, and may stumble at each step (`corridor`, strong) or also fall off (`ledge`, weak). One action has an outcome for each place (`wheel`), or a conditional effect that the goal needs (`lamps`). In brackets is the growth from the row above.",
    table(
      [
        "task",
        "atoms",
        "actions",
        "policy MiB",
        "seconds",
        "peak MiB",
        "check, s",
        "prp, s",
        "dot, s",
      ],
      rows,
    ),
  );
}
