; The cellar has no light, so the way
; up ends at one of two doors.
(define (domain watchman)
  (:requirements :non-deterministic)
  (:constants cellar hall yard attic)
  (:predicates (in ?room) (way ?from ?to))

  (:action walk
    :parameters (?from ?to)
    :precondition (and (in ?from)
                       (way ?from ?to))
    :effect (and (not (in ?from))
                 (in ?to)))

  (:action grope-upstairs
    :precondition (in cellar)
    :effect (and (not (in cellar))
                 (oneof (in hall)
                        (in yard)))))
