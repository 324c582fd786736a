; The car has broken down, and you have
; the rings.
(define (domain wedding)
  (:requirements :non-deterministic)
  (:constants road fair farm village
              wedding lake ditch)
  (:predicates (at ?place))

  (:action hitch-hike
    :precondition (at road)
    :effect (and (not (at road))
                 (oneof (at fair)
                        (at farm))))

  (:action take-balloon
    :precondition (at fair)
    :effect (and (not (at fair))
                 (oneof (at wedding)
                        (at lake))))

  (:action take-bus
    :precondition (at fair)
    :effect (and (not (at fair))
                 (at village)))

  (:action walk
    :precondition (at village)
    :effect (and (not (at village))
                 (at wedding)))

  (:action ride-donkey
    :precondition (at farm)
    :effect (and (not (at farm))
                 (oneof (at village)
                        (at ditch)))))
