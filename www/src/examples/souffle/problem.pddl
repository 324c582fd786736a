(define (problem dinner-party)
  (:domain souffle)
  (:init (batter) (spare-eggs))
  (:goal (served)))
