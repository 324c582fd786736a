; A watchman starts in the hall. The only way into the cellar is the chute in the study, and it may
; set off the alarm. Try it with a temporal goal, such as quietly.ltlf or round.ltlf.
(define (domain watchman)
  (:requirements :strips :non-deterministic)
  (:constants hall study cellar)
  (:predicates (in ?room) (door ?from ?to) (alarm))
  (:action walk
    :parameters (?from ?to)
    :precondition (and (in ?from) (door ?from ?to))
    :effect (and (not (in ?from)) (in ?to)))
  (:action slide
    :precondition (in study)
    :effect (and (not (in study)) (in cellar) (oneof (and) (alarm)))))

(define (problem night)
  (:domain watchman)
  (:init (in hall) (door hall study) (door study hall) (door cellar hall))
  (:goal (in cellar)))
