; Costs, probabilities and sloppiness.
(define (problem p) (:domain other) (:objects a b)
  (:init (= (total-cost) 0) (has a) (has a) (has c) (not (won)))
  (:goal (won)) (:metric minimize (total-cost)))
(define (domain dice) (:predicates (won)) (:functions (total-cost) - number)
  (:action roll :parameters (?x ?y) :precondition (has ?x)
    :effect (and (increase (total-cost) 1)
                 (probabilistic 1/6 (won) 0.25 (and (not (has ?x)) (has ?y)) (/ 1 12) ()))))
