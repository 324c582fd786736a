; The only way off the bank is to wade, and the current may sweep the walker away.
; From the island, a bridge is safe and a second wade is not.
(define (domain river)
  (:requirements :strips :non-deterministic)
  (:predicates (on-bank) (on-island) (on-bridge) (across))
  (:action wade-to-island
    :precondition (on-bank)
    :effect (and (not (on-bank)) (oneof (on-island) (and))))
  (:action wade-across
    :precondition (on-island)
    :effect (and (not (on-island)) (oneof (across) (and))))
  (:action climb-bridge
    :precondition (on-island)
    :effect (and (not (on-island)) (on-bridge)))
  (:action walk-across
    :precondition (on-bridge)
    :effect (and (not (on-bridge)) (across))))

(define (problem crossing)
  (:domain river)
  (:init (on-bank))
  (:goal (across)))
