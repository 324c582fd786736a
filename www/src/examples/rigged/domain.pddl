; The owner decides when the claw grips.
; _unfair_ in a name says so.
(define (domain rigged)
  (:requirements :non-deterministic)
  (:predicates (parked) (aimed) (gripped)
               (prize))

  (:action aim
    :precondition (parked)
    :effect (and (not (parked)) (aimed)))

  (:action grab_unfair_
    :precondition (aimed)
    :effect (and (not (aimed))
                 (oneof (gripped)
                        (parked))))

  (:action carry
    :precondition (gripped)
    :effect (and (not (gripped)) (prize))))
