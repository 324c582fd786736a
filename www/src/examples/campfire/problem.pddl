(define (problem before-dark)
  (:domain campfire)
  (:init)
  (:goal (fire)))
