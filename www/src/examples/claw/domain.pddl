; The claw machine is stuck on free play.
(define (domain claw)
  (:requirements :non-deterministic)
  (:predicates (parked) (aimed) (gripped)
               (prize))

  (:action aim
    :precondition (parked)
    :effect (and (not (parked)) (aimed)))

  (:action grab
    :precondition (aimed)
    :effect (and (not (aimed))
                 (oneof (gripped)
                        (parked))))

  (:action carry
    :precondition (gripped)
    :effect (and (not (gripped)) (prize))))
