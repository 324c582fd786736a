(define (problem nowhere-to-be-seen)
  (:domain cat)
  (:init)
  (:goal (in-basket)))
