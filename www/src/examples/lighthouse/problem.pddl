; Twelve floors up, twelve sockets, and only two batteries.
(define (problem dusk)
  (:domain lighthouse)
  (:objects
    f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 - floor
    d e f g h i j k l - socket)
  (:init
    (on ground) (hoist-down) (battery k) (battery l)
    (above f1 ground) (above f2 f1) (above f3 f2) (above f4 f3)
    (above f5 f4) (above f6 f5) (above f7 f6) (above f8 f7)
    (above f9 f8) (above f10 f9) (above f11 f10) (above top f11))
  (:goal (on top)))
