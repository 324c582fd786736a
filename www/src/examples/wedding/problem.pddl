(define (problem get-there)
  (:domain wedding)
  (:init (at road))
  (:goal (at wedding)))
