; You choose the action. The river
; chooses among the outcomes of `oneof`.
(define (domain river)
  (:requirements :non-deterministic)
  (:constants camp beach cliff rapids town)
  (:predicates (at ?place) (has-rope))

  (:action take-rope
    :precondition (at camp)
    :effect (has-rope))

  (:action raft
    :precondition (at camp)
    :effect (and (not (at camp))
                 (oneof (at beach)
                        (at cliff))))

  (:action swim
    :precondition (at camp)
    :effect (and (not (at camp))
                 (oneof (at town)
                        (at rapids))))

  (:action walk
    :precondition (at beach)
    :effect (and (not (at beach))
                 (at town)))

  (:action climb
    :precondition (and (at cliff)
                       (has-rope))
    :effect (and (not (at cliff))
                 (at town))))
