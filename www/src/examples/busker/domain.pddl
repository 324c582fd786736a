; A busker has a fiddle and no bow. The
; only thing to pawn is the fiddle.
(define (domain busker)
  (:requirements :non-deterministic)
  (:predicates (fiddle) (bow) (cash)
               (music))

  ; The pawnbroker pays in cash or in kind.
  (:action pawn-fiddle
    :precondition (fiddle)
    :effect (and (not (fiddle))
                 (oneof (cash) (bow))))

  (:action buy-bow
    :precondition (cash)
    :effect (and (not (cash)) (bow)))

  (:action redeem-fiddle
    :precondition (cash)
    :effect (and (not (cash)) (fiddle)))

  (:action perform
    :precondition (and (fiddle) (bow))
    :effect (music)))
