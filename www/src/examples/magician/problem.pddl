(define (problem opening-night)
  (:domain magician)
  (:init (hat) (whistle) (coin))
  (:goal (applause)))
