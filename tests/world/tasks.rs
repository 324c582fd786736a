//! Small tasks of each shape. Every predicate, type and object has a name that begins with `x-`.

use fondant::session::Session;
use fondant::session::world::{Atlas, Subject};
use fondant::world::{Plan, Wish};
use fondant::{Concept, Options, Source};

pub const ROADS: &str = "
(define (domain d) (:types x-town)
  (:predicates (x-at ?t - x-town) (x-road ?a ?b - x-town) (x-spare ?t - x-town) (x-whole))
  (:action drive :parameters (?a ?b - x-town)
    :precondition (and (x-at ?a) (x-road ?a ?b) (x-whole))
    :effect (and (not (x-at ?a)) (x-at ?b) (oneof (and) (not (x-whole)))))
  (:action mend :parameters (?t - x-town) :precondition (and (x-at ?t) (x-spare ?t))
    :effect (and (not (x-spare ?t)) (x-whole))))
(define (problem p) (:domain d) (:objects x-a x-b x-c x-d - x-town)
  (:init (x-at x-a) (x-whole) (x-spare x-c)
    (x-road x-a x-b) (x-road x-b x-d) (x-road x-a x-c) (x-road x-c x-d))
  (:goal (x-at x-d)))";

pub const BLOCKS: &str = "
(define (domain d) (:types x-block)
  (:predicates (x-clear ?b - x-block) (x-down ?b - x-block) (x-on ?a ?b - x-block))
  (:action stack :parameters (?a ?b - x-block)
    :precondition (and (x-clear ?a) (x-clear ?b) (x-down ?a) (not (= ?a ?b)))
    :effect (and (x-on ?a ?b) (not (x-clear ?b)) (not (x-down ?a))))
  (:action unstack :parameters (?a ?b - x-block) :precondition (and (x-clear ?a) (x-on ?a ?b))
    :effect (and (not (x-on ?a ?b)) (x-clear ?b) (x-down ?a))))
(define (problem p) (:domain d) (:objects x-a x-b - x-block)
  (:init (x-clear x-a) (x-clear x-b) (x-down x-a) (x-down x-b)) (:goal (x-on x-a x-b)))";

pub const GRID: &str = "
(define (domain d) (:types x-row x-column)
  (:predicates (x-at ?r - x-row ?c - x-column) (x-over ?a ?b - x-row) (x-next ?a ?b - x-column)
    (x-pit ?r - x-row ?c - x-column))
  (:action up :parameters (?a ?b - x-row ?c - x-column)
    :precondition (and (x-at ?a ?c) (x-over ?b ?a) (not (x-pit ?b ?c)))
    :effect (and (not (x-at ?a ?c)) (x-at ?b ?c)))
  (:action on :parameters (?r - x-row ?a ?b - x-column)
    :precondition (and (x-at ?r ?a) (x-next ?a ?b)) :effect (and (not (x-at ?r ?a)) (x-at ?r ?b))))
(define (problem p) (:domain d) (:objects x-r1 x-r2 - x-row x-c1 x-c2 x-c3 - x-column)
  (:init (x-at x-r1 x-c1) (x-over x-r2 x-r1) (x-next x-c1 x-c2) (x-next x-c2 x-c3) (x-pit x-r2 x-c1))
  (:goal (x-at x-r2 x-c3)))";

/// Going through the first door may shut it and open the second, as if one thing had moved.
pub const DOORS: &str = "
(define (domain d) (:types x-room x-door)
  (:predicates (x-at ?r - x-room) (x-joins ?d - x-door ?r - x-room) (x-shut ?d - x-door))
  (:action go :parameters (?a ?b - x-room ?d ?e - x-door)
    :precondition (and (x-at ?a) (x-joins ?d ?a) (x-joins ?d ?b) (x-joins ?e ?b) (not (x-shut ?d)))
    :effect (and (not (x-at ?a)) (x-at ?b) (oneof (and) (and (x-shut ?d) (not (x-shut ?e)))))))
(define (problem p) (:domain d) (:objects x-a x-b x-c - x-room x-d x-e - x-door)
  (:init (x-at x-a) (x-joins x-d x-a) (x-joins x-d x-b) (x-joins x-e x-b) (x-joins x-e x-c))
  (:goal (x-at x-c)))";

pub const CHORES: &str = "
(define (domain d) (:types x-chore) (:predicates (x-done ?c - x-chore))
  (:action try :parameters (?c - x-chore) :effect (oneof (and) (x-done ?c))))
(define (problem p) (:domain d) (:objects x-a x-b - x-chore) (:init) (:goal (x-done x-b)))";

/// Run to its end.
pub fn solved(text: &str) -> Session {
    let mut options = Options::default();
    options.solution = Some(Concept::Best);
    let mut session = Session::open(vec![Source::new("task", text)], options, true).unwrap();
    session.advance(u32::MAX, false, || None);
    session
}

pub fn subject<'a>(session: &'a Session, wishes: &'a [Wish]) -> Subject<'a> {
    Subject { sources: &session.sources, run: &session.solver, wishes }
}

pub fn plan(text: &str, wishes: &[Wish]) -> Plan {
    Atlas::default().plan(subject(&solved(text), wishes))
}
