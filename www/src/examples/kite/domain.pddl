; The kite is stuck in the apple tree.
(define (domain kite)
  (:requirements :non-deterministic)
  (:predicates (on-lawn) (on-bough)
               (on-twig) (kite))

  (:action climb
    :precondition (on-lawn)
    :effect (and (not (on-lawn))
                 (oneof (on-bough)
                        (on-twig))))

  ; From the bough, a miss costs nothing.
  (:action reach
    :precondition (on-bough)
    :effect (oneof (and (not (on-bough))
                        (kite))
                   (and)))

  ; From the twig, it ends the day.
  (:action lunge
    :precondition (on-twig)
    :effect (and (not (on-twig))
                 (oneof (kite) (and)))))
