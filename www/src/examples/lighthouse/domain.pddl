; The keeper of a lighthouse must get up to the lamp.
; The stairs are dark: a stride goes up one floor, or two.
; The hoist goes straight up, but needs power in all three of its sockets.
(define (domain lighthouse)
  (:requirements :typing :non-deterministic)
  (:types floor socket)
  (:constants ground top - floor  a b c - socket)
  (:predicates
    (on ?f - floor) (above ?upper ?lower - floor)
    (battery ?s - socket) (hoist-down))

  (:action stride
    :parameters (?from ?one ?two - floor)
    :precondition (and (on ?from) (above ?one ?from) (above ?two ?one))
    :effect (and (not (on ?from)) (oneof (on ?one) (on ?two))))

  (:action last-step
    :parameters (?from - floor)
    :precondition (and (on ?from) (above top ?from))
    :effect (and (not (on ?from)) (on top)))

  (:action move-battery
    :parameters (?from ?to - socket)
    :precondition (battery ?from)
    :effect (and (not (battery ?from)) (battery ?to)))

  (:action ride-hoist
    :precondition (and (on ground) (hoist-down) (battery a) (battery b) (battery c))
    :effect (and (not (on ground)) (not (hoist-down)) (on top))))
