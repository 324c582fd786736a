//! Small tasks of each shape. Every predicate, type and object has a name that begins with `x-`.

use fondant::agent::Trajectory;
use fondant::session::Session;
use fondant::session::world::{Painter, PolicyMoves, Scene};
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

/// The table is an object, and `x-thing` only says what is a block.
pub const TABLE: &str = "
(define (domain d) (:constants x-table) (:predicates (x-on ?a ?b) (x-clear ?b) (x-thing ?b))
  (:action move :parameters (?a ?from ?to)
    :precondition (and (x-clear ?a) (x-on ?a ?from) (not (= ?a ?to))
      (or (x-clear ?to) (= ?to x-table)))
    :effect (and (not (x-on ?a ?from)) (when (x-thing ?from) (x-clear ?from))
      (oneof (x-on ?a x-table) (and (x-on ?a ?to) (not (x-clear ?to)))))))
(define (problem p) (:domain d) (:objects x-a x-b x-c)
  (:init (x-thing x-a) (x-thing x-b) (x-thing x-c) (x-clear x-a) (x-clear x-c)
    (x-on x-a x-b) (x-on x-b x-table) (x-on x-c x-table))
  (:goal (and (x-on x-c x-b) (x-on x-a x-table))))";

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

/// Two rings of three, with roads that slant from each to the other.
pub const RINGS: &str = "
(define (domain d) (:types x-patch x-way)
  (:predicates (x-at ?p - x-patch) (x-leads ?p ?q - x-patch ?w - x-way))
  (:action go :parameters (?p ?q - x-patch ?w - x-way) :precondition (and (x-at ?p) (x-leads ?p ?q ?w))
    :effect (and (not (x-at ?p)) (x-at ?q))))
(define (problem p) (:domain d) (:objects x-a x-b x-c x-d x-e x-f - x-patch x-up x-on - x-way)
  (:init (x-at x-a) (x-leads x-a x-e x-up) (x-leads x-b x-f x-up) (x-leads x-c x-d x-up)
    (x-leads x-a x-b x-on) (x-leads x-b x-c x-on) (x-leads x-c x-a x-on)
    (x-leads x-d x-e x-on) (x-leads x-e x-f x-on) (x-leads x-f x-d x-on))
  (:goal (x-at x-f)))";

/// Three facts without arguments, of which one holds at a time.
pub const FORD: &str = "
(define (domain d) (:predicates (x-near) (x-isle) (x-far) (x-dry))
  (:action wade :precondition (x-near) :effect (and (not (x-near)) (oneof (x-isle) (x-far))))
  (:action swim :precondition (x-isle) :effect (and (not (x-isle)) (x-far) (not (x-dry)))))
(define (problem p) (:domain d) (:init (x-near) (x-dry)) (:goal (and (x-far) (x-dry))))";

/// With one ward nobody can walk, and all that changes is a mood.
pub const WARD: &str = "
(define (domain d) (:types x-ward x-guest x-mood) (:constants x-sad x-glad - x-mood)
  (:predicates (x-in ?g - x-guest ?w - x-ward) (x-by ?v ?w - x-ward) (x-is ?g - x-guest ?m - x-mood))
  (:action cheer :parameters (?g - x-guest ?v ?w - x-ward)
    :precondition (and (x-in ?g ?v) (x-by ?v ?w) (x-is ?g x-sad))
    :effect (and (not (x-is ?g x-sad)) (x-is ?g x-glad))))
(define (problem p) (:domain d) (:objects x-a - x-ward x-b - x-guest)
  (:init (x-in x-b x-a) (x-by x-a x-a) (x-is x-b x-sad)) (:goal (x-is x-b x-glad)))";

pub const ALL: [&str; 9] = [ROADS, BLOCKS, TABLE, GRID, DOORS, CHORES, RINGS, FORD, WARD];

/// Run to its end.
pub fn solved(text: &str) -> Session {
    let mut options = Options::default();
    options.solution = Some(Concept::Best);
    let mut session = Session::open(vec![Source::new("task", text)], options, true).unwrap();
    session.advance(u32::MAX, false, || None);
    session
}

pub fn painter<'a>(session: &'a mut Session, wishes: &[Wish]) -> Painter<'a> {
    session.world.painter(&session.sources, session.solver.task(), wishes)
}

pub fn start(painter: &Painter) -> Scene {
    painter.state(&Trajectory::starting_in(&painter.task.initial))
}

pub fn policy_moves(session: &mut Session) -> PolicyMoves {
    let Session { world, sources, solver, plays, .. } = session;
    (0..1000).find_map(|_| world.moves(sources, solver, &[], plays.update(solver))).unwrap()
}

pub fn plan(text: &str, wishes: &[Wish]) -> Plan {
    painter(&mut solved(text), wishes).plan()
}
