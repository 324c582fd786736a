(define (problem windy-day)
  (:domain kite)
  (:init (on-lawn))
  (:goal (kite)))
