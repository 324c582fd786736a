// Two generated families whose tasks and policies grow in step with their size.

import { writeFileSync } from "node:fs";

import { type Bench, seconds } from "./bench.ts";
import { solveAndCheck } from "./native.ts";
import type { Task } from "./tasks.ts";
import { type Cell, figure, mebibytes, paragraphs, table } from "./text.ts";

const SIZES = [200, 2000, 20_000];
/** Each size counts by the fastest of so many runs, so that noise weighs alike on all. */
const REPEATS = 7;

/** What else a step may do. After a stumble the walker can get up; after a fall, not. */
const FAMILIES = {
  corridor: { verdict: "strong", mishap: "(and (at ?to) (not (upright)))" },
  ledge: { verdict: "weak", mishap: "(and (at ?to) (not (upright))) (and)" },
};

function generate(bench: Bench, family: keyof typeof FAMILIES, size: number): Task {
  const { verdict, mishap } = FAMILIES[family];
  const places = Array.from({ length: size }, (_, place) => `p${place}`);
  const links = places.slice(1).map((to, from) => `(next p${from} ${to}) (next ${to} p${from})`);
  const file = bench.path("scratch", `${family}-${size}.pddl`);
  writeFileSync(
    file,
    `(define (domain walk) (:predicates (at ?place) (next ?from ?to) (upright))
       (:action step :parameters (?from ?to)
         :precondition (and (at ?from) (next ?from ?to) (upright))
         :effect (and (not (at ?from)) (oneof (at ?to) ${mishap})))
       (:action get-up :precondition (not (upright)) :effect (upright)))
     (define (problem far) (:domain walk) (:objects ${places.join(" ")})
       (:init (at p0) (upright) ${links.join("\n")})
       (:goal (at p${size - 1})))`,
  );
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
  for (const family of ["corridor", "ledge"] as const) {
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
      const values = [atoms, actions, checked.bytes, seconds(run), peak_memory_bytes];
      const cells = [String, String, mebibytes, figure, mebibytes].map((show, column) => {
        const [value = NaN, old] = [values[column], before[column]];
        return show(value) + (old === undefined ? "" : ` (×${figure(value / old)})`);
      });
      rows.push([task.name, ...cells, figure(checked.seconds)]);
      before = values;
    }
  }
  return paragraphs(
    "A walker goes along a line of places, and may stumble at each step (`corridor`, strong) or also fall off (`ledge`, weak). In brackets is the growth from the row above.",
    table(["task", "atoms", "actions", "policy MiB", "seconds", "peak MiB", "check, s"], rows),
  );
}
