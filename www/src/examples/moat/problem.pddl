(define (problem banquet)
  (:domain moat)
  (:init (at bank))
  (:goal (at hall)))
