; A smith hardens a blade part by part. Each quench may warp it, and the hammer sets that right.
; Only steel hardens. Try it with a temporal goal, such as flawless.ltlf or tempered.ltlf.
(define (domain forge)
  (:requirements :strips :non-deterministic)
  (:constants edge spine tang)
  (:predicates (cold) (glowing) (steel ?part) (hard ?part) (warped))
  (:action heat
    :precondition (cold)
    :effect (and (not (cold)) (glowing)))
  (:action cool
    :precondition (glowing)
    :effect (and (not (glowing)) (cold)))
  (:action quench
    :parameters (?part)
    :precondition (and (glowing) (steel ?part))
    :effect (and (not (glowing)) (cold) (hard ?part) (oneof (and) (warped))))
  (:action soften
    :parameters (?part)
    :precondition (and (glowing) (hard ?part))
    :effect (not (hard ?part)))
  (:action hammer
    :precondition (and (glowing) (warped))
    :effect (not (warped))))

(define (problem knife)
  (:domain forge)
  (:init (cold) (steel edge) (steel spine))
  (:goal (hard edge)))
