; Red socks and blue socks, in the dark.
; How many must you pull to have a pair?
(define (domain socks)
  (:requirements :non-deterministic
                 :conditional-effects)
  (:predicates (red) (blue) (pair))

  (:action pull-sock
    :effect
      (oneof
        (and (red) (when (red) (pair)))
        (and (blue) (when (blue) (pair))))))
