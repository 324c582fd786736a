; Strong, but the policy has a million million instructions, so a limit ends every run.
(define (problem oiled-40)
  (:domain odometer)
  (:objects w1 w2 w3 w4 w5 w6 w7 w8 w9 w10 w11 w12 w13 w14 w15 w16 w17 w18 w19 w20 w21 w22 w23
    w24 w25 w26 w27 w28 w29 w30 w31 w32 w33 w34 w35 w36 w37 w38 w39 w40 - wheel)
  (:init (oiled) (next w1 w2) (next w2 w3) (next w3 w4) (next w4 w5) (next w5 w6) (next w6 w7)
    (next w7 w8) (next w8 w9) (next w9 w10) (next w10 w11) (next w11 w12) (next w12 w13)
    (next w13 w14) (next w14 w15) (next w15 w16) (next w16 w17) (next w17 w18) (next w18 w19)
    (next w19 w20) (next w20 w21) (next w21 w22) (next w22 w23) (next w23 w24) (next w24 w25)
    (next w25 w26) (next w26 w27) (next w27 w28) (next w28 w29) (next w29 w30) (next w30 w31)
    (next w31 w32) (next w32 w33) (next w33 w34) (next w34 w35) (next w35 w36) (next w36 w37)
    (next w37 w38) (next w38 w39) (next w39 w40))
  (:goal (forall (?w - wheel) (one ?w))))
