; A binary odometer must show all ones. Each wheel that is added doubles the steps.
(define (domain odometer)
  (:requirements :adl :derived-predicates :non-deterministic)
  (:types wheel)
  (:predicates (one ?w - wheel) (next ?low ?high - wheel) (below ?low ?high - wheel) (running) (oiled) (dry))

  (:derived (below ?low ?high - wheel)
    (or (next ?low ?high)
        (exists (?w - wheel) (and (next ?low ?w) (below ?w ?high)))))

  (:action start-oiled
    :precondition (oiled)
    :effect (and (not (oiled)) (running)))

  ; It may seize.
  (:action start-dry
    :precondition (dry)
    :effect (and (not (dry)) (oneof (running) (and))))

  (:action turn
    :parameters (?w - wheel)
    :precondition (and (running) (not (one ?w))
                       (forall (?low - wheel) (imply (below ?low ?w) (one ?low))))
    :effect (and (one ?w)
                 (forall (?low - wheel) (when (below ?low ?w) (not (one ?low)))))))
