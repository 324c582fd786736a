(define (problem midnight)
  (:domain snack)
  (:init (in bedroom))
  (:goal (and (in kitchen) (not (crying)))))
