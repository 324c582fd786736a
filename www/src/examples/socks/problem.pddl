(define (problem early-start)
  (:domain socks)
  (:init)
  (:goal (pair)))
