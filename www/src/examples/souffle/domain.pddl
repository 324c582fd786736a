; A souffle rises or it sinks. There are
; eggs for a second try, and no third.
(define (domain souffle)
  (:requirements :non-deterministic)
  (:predicates (batter) (spare-eggs)
               (risen) (served))

  (:action bake
    :precondition (batter)
    :effect (and (not (batter))
                 (oneof (risen) (and))))

  (:action whisk
    :precondition (spare-eggs)
    :effect (and (not (spare-eggs))
                 (batter)))

  (:action serve
    :precondition (risen)
    :effect (and (not (risen)) (served))))
