; You are late for the banquet, and the
; porter is hard of hearing.
(define (domain moat)
  (:requirements :non-deterministic)
  (:constants bank moat yard kitchen hall)
  (:predicates (at ?place))

  (:action vault
    :precondition (at bank)
    :effect (and (not (at bank))
                 (oneof (at hall)
                        (at moat))))

  (:action ring-bell
    :precondition (at bank)
    :effect (oneof (and (not (at bank))
                        (at yard))
                   (and)))

  (:action knock
    :precondition (at yard)
    :effect (oneof (and (not (at yard))
                        (at hall))
                   (and)))

  (:action go-round
    :precondition (at yard)
    :effect (and (not (at yard))
                 (at kitchen)))

  (:action follow-soup
    :precondition (at kitchen)
    :effect (and (not (at kitchen))
                 (at hall))))
