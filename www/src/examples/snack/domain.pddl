; There is cake in the kitchen, and the
; baby has only just fallen asleep.
(define (domain snack)
  (:requirements :non-deterministic)
  (:constants bedroom landing hall kitchen)
  (:predicates (in ?room) (crying))

  (:action ride-dumbwaiter
    :precondition (in bedroom)
    :effect (and (not (in bedroom))
                 (in kitchen) (crying)))

  (:action open-creaky-door
    :precondition (in bedroom)
    :effect (and (not (in bedroom))
                 (in landing)
                 (oneof (and) (crying))))

  (:action sing-lullaby
    :precondition (and (in landing) (crying))
    :effect (not (crying)))

  (:action slide-down-banister
    :precondition (in landing)
    :effect (and (not (in landing))
                 (in kitchen)
                 (oneof (and) (crying))))

  (:action creep-downstairs
    :precondition (in landing)
    :effect (and (not (in landing))
                 (in hall)))

  (:action tiptoe-in
    :precondition (in hall)
    :effect (and (not (in hall))
                 (in kitchen))))
