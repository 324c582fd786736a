// Tasks for the tests of the watch view.

const task = (name, text) => [{ name: `${name}.pddl`, text }];

/**
 * Weak. The strong phase finds {ledge, rope}, and then its subset {ledge}, which replaces it.
 * A leap from the camp may end in the ravine, which is losing.
 */
export const climb = task(
  "climb",
  `(define (domain climb)
  (:requirements :non-deterministic)
  (:predicates (camp) (ledge) (rope) (summit) (ravine))
  (:action haul :precondition (and (ledge) (rope)) :effect (and (not (ledge)) (summit)))
  (:action search :precondition (ledge) :effect (oneof (rope) (and (not (ledge)) (summit))))
  (:action leap :precondition (camp) :effect (and (not (camp)) (oneof (ledge) (ravine)))))
(define (problem dawn) (:domain climb) (:init (camp)) (:goal (summit)))
`,
);

/** Strong, by a conditional effect and a disjunctive precondition. */
export const lamp = task(
  "lamp",
  `(define (domain lamp)
  (:requirements :adl)
  (:predicates (mains) (battery) (bulb) (lit))
  (:action fit :effect (and (bulb) (oneof (mains) (battery))))
  (:action switch :precondition (or (mains) (battery)) :effect (when (bulb) (lit))))
(define (problem dark) (:domain lamp) (:init) (:goal (lit)))
`,
);

export const markup = task(
  "markup",
  `(define (domain markup)
  (:predicates (<i>won</i>) (a&amp"b))
  (:action <script>go</script> :precondition (a&amp"b) :effect (<i>won</i>)))
(define (problem tags) (:domain markup) (:init (a&amp"b)) (:goal (<i>won</i>)))
`,
);
