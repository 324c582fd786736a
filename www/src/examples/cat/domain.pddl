; The cat is due at the vet, and knows it.
(define (domain cat)
  (:requirements :non-deterministic)
  (:predicates (under-bed) (on-shelf)
               (in-arms) (in-basket))

  ; Wherever the cat is, this startles it.
  (:action clap
    :effect
      (and (not (in-arms))
           (oneof
             (and (on-shelf)
                  (not (under-bed)))
             (and (under-bed)
                  (not (on-shelf))))))

  (:action dangle-string
    :precondition (under-bed)
    :effect (and (not (under-bed))
                 (oneof (in-arms)
                        (on-shelf))))

  (:action lift-down
    :precondition (on-shelf)
    :effect (and (not (on-shelf))
                 (in-arms)))

  (:action pack
    :precondition (in-arms)
    :effect (and (not (in-arms))
                 (in-basket))))
