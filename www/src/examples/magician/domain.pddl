; Not even the magician knows what will
; come out of the hat.
(define (domain magician)
  (:requirements :non-deterministic)
  (:predicates (hat) (rabbit) (dove)
               (carrot) (whistle) (coin)
               (applause))

  (:action buy-carrot
    :precondition (coin)
    :effect (and (carrot) (not (coin))))

  (:action reach-in
    :precondition (hat)
    :effect (and (not (hat))
                 (oneof (rabbit) (dove))))

  (:action rabbit-trick
    :precondition (and (rabbit) (carrot))
    :effect (applause))

  ; The dove flies off with the whistle.
  (:action dove-trick
    :precondition (and (dove) (whistle))
    :effect (and (applause)
                 (not (whistle)))))
