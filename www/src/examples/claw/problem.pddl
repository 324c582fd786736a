(define (problem plush-octopus)
  (:domain claw)
  (:init (parked))
  (:goal (prize)))
