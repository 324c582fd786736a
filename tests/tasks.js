// Small tasks for the tests of the page and the package. Each is a list of named texts.

/** A ferry to an island. Sailing ends at one of `landings`; each of `roads` leads to the inn. */
function ferry(landings, roads) {
  const domain = `(define (domain ferry)
  (:requirements :non-deterministic)
  (:constants port north south reef inn)
  (:predicates (at ?place) (road ?from ?to))
  (:action sail
    :precondition (at port)
    :effect (and (not (at port)) (oneof ${landings.map((place) => `(at ${place})`).join(" ")})))
  (:action walk
    :parameters (?from ?to)
    :precondition (and (at ?from) (road ?from ?to))
    :effect (and (not (at ?from)) (at ?to))))
`;
  const problem = `(define (problem evening)
  (:domain ferry)
  (:init (at port) ${roads.map((place) => `(road ${place} inn)`).join(" ")})
  (:goal (at inn)))
`;
  return [
    { name: "domain.pddl", text: domain },
    { name: "problem.pddl", text: problem },
  ];
}

/** The same as SAS+, with numbered operators. */
function ferrySas(landings, roads) {
  const places = ["port", "north", "south", "reef", "inn"];
  const move = (name, from, to) => {
    const effect = `0 0 ${places.indexOf(from)} ${places.indexOf(to)}`;
    return ["begin_operator", name, 0, 1, effect, 1, "end_operator"];
  };
  const operators = [
    ...landings.map((place, outcome) => move(`sail_DETDUP_${outcome}`, "port", place)),
    ...roads.map((place) => move(`walk ${place} inn`, place, "inn")),
  ];
  const lines = [
    ["begin_version", 3, "end_version", "begin_metric", 0, "end_metric"],
    [1, "begin_variable", "var0", -1, places.length],
    places.map((place) => `Atom at(${place})`),
    ["end_variable", 0, "begin_state", 0, "end_state", "begin_goal", 1, "0 4", "end_goal"],
    [operators.length, ...operators.flat(), 0],
  ];
  return [{ name: "ferry.sas", text: `${lines.flat().join("\n")}\n` }];
}

function byVerdict(write) {
  return {
    strong: write(["north", "south"], ["north", "south"]),
    weak: write(["north", "reef"], ["north"]),
    losing: write(["south", "reef"], ["north"]),
  };
}

export const pddl = byVerdict(ferry);
export const sas = byVerdict(ferrySas);

/** A binary counter. It is strong, in `2 ** bits - 1` steps. */
export function counter(bits) {
  const all = Array.from({ length: bits }, (_, bit) => `(b${bit})`);
  const actions = all.map((bit, index) => {
    const lower = all.slice(0, index);
    return `(:action carry${index}
    :precondition (and (not ${bit}) ${lower.join(" ")})
    :effect (and ${bit} ${lower.map((atom) => `(not ${atom})`).join(" ")}))`;
  });
  const text = `(define (domain counter)
  (:requirements :negative-preconditions)
  (:predicates ${all.join(" ")})
  ${actions.join("\n  ")})
(define (problem fill) (:domain counter) (:init) (:goal (and ${all.join(" ")})))
`;
  return [{ name: "counter.pddl", text }];
}

/** Across a square grid, where any drive may burst a tyre. It is strong if all places have spares. */
export function tyres(side, everywhere) {
  const cells = Array.from({ length: side * side }, (_, cell) => cell);
  const roads = cells.flatMap((cell) => [
    cell % side < side - 1 ? `(road c${cell} c${cell + 1}) (road c${cell + 1} c${cell})` : "",
    cell + side < cells.length ? `(road c${cell} c${cell + side})` : "",
  ]);
  const spares = cells.filter((cell) => everywhere || cell % 3 > 1);
  const text = `(define (domain tyres)
  (:predicates (at ?place) (road ?from ?to) (spare ?place) (whole))
  (:action drive :parameters (?from ?to)
    :precondition (and (at ?from) (road ?from ?to) (whole))
    :effect (and (not (at ?from)) (at ?to) (oneof (and) (not (whole)))))
  (:action mend :parameters (?place)
    :precondition (and (at ?place) (spare ?place))
    :effect (and (whole) (not (spare ?place)))))
(define (problem across) (:domain tyres)
  (:objects ${cells.map((cell) => `c${cell}`).join(" ")})
  (:init (at c0) (whole) ${roads.join(" ")} ${spares.map((cell) => `(spare c${cell})`).join(" ")})
  (:goal (at c${cells.length - 1})))
`;
  return [{ name: "tyres.pddl", text }];
}

/** A run that ends in no test's lifetime. */
export const endless = counter(48);

export function joined(files) {
  return files.map(({ text }) => text).join("\n");
}
