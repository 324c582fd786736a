; A small dragon will not go to sleep
; without its teddy, or else a story.
(define (domain dragon)
  (:requirements :non-deterministic)
  (:predicates (lamp) (teddy) (book)
               (asleep))

  (:action light-lamp
    :effect (lamp))

  (:action search-the-hoard
    :precondition (lamp)
    :effect (oneof (teddy) (book)))

  (:action tuck-in
    :precondition (teddy)
    :effect (asleep))

  (:action read-aloud
    :precondition (and (book) (lamp))
    :effect (asleep)))
