; Weak.
(define (problem dry-6)
  (:domain odometer)
  (:objects w1 w2 w3 w4 w5 w6 - wheel)
  (:init (dry) (next w1 w2) (next w2 w3) (next w3 w4) (next w4 w5) (next w5 w6))
  (:goal (forall (?w - wheel) (one ?w))))
