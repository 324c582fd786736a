; A pear hangs high. A leap may get it, and may end the day. A throw may miss, and costs nothing,
; but the stick lies behind a hedge that may not give way at once.
(define (domain orchard)
  (:predicates (fit) (stick) (pear))
  (:action leap
    :precondition (fit)
    :effect (oneof (pear) (not (fit))))
  (:action fetch-stick
    :precondition (fit)
    :effect (oneof (stick) (and)))
  (:action throw
    :precondition (stick)
    :effect (oneof (pear) (not (stick)))))

(define (problem one-pear)
  (:domain orchard)
  (:init (fit))
  (:goal (pear)))
