(define (problem bedtime)
  (:domain dragon)
  (:init)
  (:goal (asleep)))
