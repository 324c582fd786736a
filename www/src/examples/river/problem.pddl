(define (problem reach-the-town)
  (:domain river)
  (:init (at camp))
  (:goal (at town)))
