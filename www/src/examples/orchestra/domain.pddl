; Everyone starts flat. Tightening may
; overshoot, and easing puts that right.
(define (domain orchestra)
  (:requirements :non-deterministic)
  (:predicates (flat ?player)
               (sharp ?player)
               (tuned ?player))

  (:action tighten
    :parameters (?player)
    :precondition (flat ?player)
    :effect (and (not (flat ?player))
                 (oneof (tuned ?player)
                        (sharp ?player))))

  (:action ease
    :parameters (?player)
    :precondition (sharp ?player)
    :effect (and (not (sharp ?player))
                 (tuned ?player))))
