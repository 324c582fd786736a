; Somewhere in the rucksack are matches
; or a flint. Either will light the fire.
(define (domain campfire)
  (:requirements :non-deterministic)
  (:predicates (wood) (matches) (flint)
               (fire))

  (:action gather
    :effect (wood))

  (:action rummage
    :effect (oneof (matches) (flint)))

  (:action strike
    :precondition (and (wood) (matches))
    :effect (fire))

  (:action spark
    :precondition (and (wood) (flint))
    :effect (fire)))
