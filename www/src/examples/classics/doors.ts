import { chain, type Classic, type Problem, range } from "./classic";

const DOMAIN = `; As you enter a room, its far door may slam.
; The last one then locks, and there is no
; way back to the key.
(define (domain doors)
  (:requirements :non-deterministic
                 :negative-preconditions)
  (:predicates (you ?room) (door ?from ?to)
               (shut ?room) (lock ?room)
               (key ?room) (has-key))

  (:action take-key
    :parameters (?room)
    :precondition (and (you ?room) (key ?room))
    :effect (and (not (key ?room)) (has-key)))

  (:action walk
    :parameters (?from ?to)
    :precondition (and (you ?from)
                       (door ?from ?to)
                       (not (shut ?from)))
    :effect (and (not (you ?from)) (you ?to)
                 (oneof (and) (shut ?to))))

  (:action push
    :parameters (?room)
    :precondition (and (you ?room) (shut ?room)
                       (not (lock ?room)))
    :effect (not (shut ?room)))

  (:action unlock
    :parameters (?room)
    :precondition (and (you ?room) (shut ?room)
                       (lock ?room) (has-key))
    :effect (not (shut ?room))))
`;

function problem(count: number): Problem {
  const places = [...range(1, count).map((at) => `room-${at}`), "garden"];
  return {
    objects: places,
    init: ["(you room-1)", "(key room-1)", `(lock room-${count})`, ...chain("door", places)],
    goal: "(you garden)",
  };
}

export const doors: Classic = {
  id: "doors",
  title: "Doors",
  summary: "Strong: take the key, long before it is needed.",
  credit: "After Geffner and Geffner (2018).",
  unit: "room",
  sizes: [2, 3, 4, 6, 8, 12, 20, 40],
  usualSize: 4,
  domain: DOMAIN,
  problem,
};
