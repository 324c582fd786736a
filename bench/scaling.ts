// Generated families whose tasks grow in step with their size. So do their policies, but for `retry`.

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

function retry(size: number): string {
  return `(define (domain retry) (:predicates (done ?place))
       (:action try :parameters (?place) :effect (oneof (done ?place) (and))))
     (define (problem all) (:domain retry) (:objects ${places(size).join(" ")})
       (:init) (:goal (forall (?place) (done ?place))))`;
}

const STUMBLE = "(and (at ?to) (not (upright)))";

interface Family {
  family: string;
  verdict: string;
  text: (size: number) => string;
  sizes?: number[];
}

const FAMILIES: Family[] = [
  { family: "corridor", verdict: "strong", text: (size) => walk(size, STUMBLE) },
  { family: "ledge", verdict: "weak", text: (size) => walk(size, `${STUMBLE} (and)`) },
  { family: "wheel", verdict: "strong", text: wheel },
  { family: "lamps", verdict: "strong", text: lamps },
  // Its policy is quadratic, and would take a gigabyte at 20,000.
  { family: "retry", verdict: "cyclic", text: retry, sizes: [20, 200, 2000] },
];

function generate(bench: Bench, own: Family, size: number): Task {
  const { family, verdict, text, sizes = SIZES } = own;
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
    isLastOfFamily: size === sizes.at(-1),
  };
}

export function scaling(bench: Bench): string {
  const rows: Cell[][] = [];
  for (const family of FAMILIES) {
    const solving = ["--solution", family.verdict === "cyclic" ? "best" : "strong"];
    let before: number[] = [];
    for (const size of bench.inBudget(family.sizes ?? SIZES)) {
      const task = generate(bench, family, size);
      const run = Array.from({ length: REPEATS }, () => bench.solveOnce(task, solving)).reduce(
        (best, next) => (seconds(next) < seconds(best) ? next : best),
      );
      if (!run.finished || !run.summary) {
        rows.push([task.name, `not complete: out of ${run.summary?.limit}`]);
        break;
      }
      const { atoms, actions, peak_memory_bytes } = run.summary;
      const checked = solveAndCheck(bench, task, solving);
      const exports = ["prp", "dot"].map((format) => {
        const flags = ["--policy", bench.path("scratch", "export"), "--policy-format", format];
        return bench.solveOnce(task, [...solving, ...flags]).summary?.seconds.export ?? NaN;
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
    "A walker goes along a line of places, and may stumble at each step (`corridor`, strong) or also fall off (`ledge`, weak). One action has an outcome for each place (`wheel`), or a conditional effect that the goal needs (`lamps`). Each place has a goal that is tried until it holds (`retry`, cyclic). In brackets is the growth from the row above.",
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
