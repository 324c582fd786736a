(define (problem plush-octopus)
  (:domain rigged)
  (:init (parked))
  (:goal (prize)))
