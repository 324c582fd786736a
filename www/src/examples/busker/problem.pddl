(define (problem market-day)
  (:domain busker)
  (:init (fiddle))
  (:goal (music)))
