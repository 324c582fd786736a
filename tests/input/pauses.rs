//! Reading rests often, however the work is spread, and that changes nothing.

use std::pin::pin;

use fondant::input::{Source, pauses};
use fondant::solver::{self, Prepared, Step};
use fondant::{Options, Strategy};

use crate::support::{action_names, pddl};

/// The task, and how often its reading paused.
fn prepare(text: &str, strategy: Strategy) -> (Prepared, usize) {
    let (sources, mut options) = ([Source::new("task", text)], Options::default());
    options.strategy = strategy;
    let mut work = pin!(solver::prepare_with_pauses(&sources, &options));
    (0..).find_map(|count| Some((pauses::resume(work.as_mut())?.unwrap(), count))).unwrap()
}

fn objects(count: usize) -> String {
    (0..count).map(|number| format!(" o{number}")).collect()
}

fn coins(count: usize) -> String {
    pddl(
        "(:predicates (heads ?c))
         (:action flip :effect (forall (?c) (oneof (heads ?c) (not (heads ?c)))))",
        &format!("(:objects {}) (:goal (forall (?c) (heads ?c)))", objects(count)),
    )
}

#[test]
fn one_action_with_many_outcomes_is_grounded_in_pieces() {
    let (prepared, pauses) = prepare(&coins(16), Strategy::Auto);
    assert_eq!(prepared.start(false).task().actions[0].outcomes.len(), 1 << 16);
    assert!(pauses > 50, "{pauses}");
}

#[test]
fn one_join_pauses_and_goes_on_where_it_stood() {
    let pairs = || (0..60).flat_map(|a| (0..60).map(move |b| (a, b)));
    let is_near = |&(a, b): &(usize, usize)| (a * 7 + b * b) % 3 == 0;
    let facts: String = pairs().filter(is_near).map(|(a, b)| format!("(near o{a} o{b})")).collect();
    // All the instances come from one join, which has scans, tests and a free variable.
    let text = pddl(
        "(:predicates (near ?a ?b) (done))
         (:action tour :parameters (?a ?b ?c ?d) :effect (done)
           :precondition (and (near ?a ?b) (near ?b ?c) (not (near ?d ?d)) (near ?c ?a)))",
        &format!("(:objects {}) (:init {facts}) (:goal (done))", objects(60)),
    );
    let mut expected = Vec::new();
    for ((a, b), (c, d)) in pairs().filter(is_near).flat_map(|ab| pairs().map(move |cd| (ab, cd))) {
        if is_near(&(b, c)) && is_near(&(c, a)) && !is_near(&(d, d)) {
            expected.push(format!("(tour o{a} o{b} o{c} o{d})"));
        }
    }
    let (prepared, pauses) = prepare(&text, Strategy::Layers);
    assert!(expected.len() > 100_000 && pauses > 100, "{} in {pauses}", expected.len());
    assert!(action_names(prepared.start(false).task()) == expected);
}

#[test]
fn a_trial_pauses_after_each_step() {
    let roads: String = (1..200).map(|to| format!("(road o{} o{to})", to - 1)).collect();
    let text = pddl(
        "(:predicates (at ?a) (road ?a ?b) (seen ?a ?b ?c))
         (:action look :parameters (?a ?b ?c) :effect (seen ?a ?b ?c))
         (:action go :parameters (?a ?b) :precondition (and (at ?a) (road ?a ?b))
           :effect (and (not (at ?a)) (at ?b)))",
        &format!("(:objects {}) (:init (at o0) {roads}) (:goal (at o199))", objects(200)),
    );
    let (prepared, pauses) = prepare(&text, Strategy::Auto);
    let trial = prepared.start(false);
    let iterations = trial.status().iterations as usize;
    assert!(trial.task().ungrounded > 0 && iterations >= 199 && pauses >= iterations, "{pauses}");
}

#[test]
fn the_work_of_a_step_grows_no_faster_than_the_outcomes() {
    let longest_step = |count| {
        let mut solver = prepare(&coins(count), Strategy::Paper).0.start(false);
        let mut step = || {
            let before = solver.status().work;
            (solver.step() != Step::Done).then(|| solver.status().work - before)
        };
        std::iter::from_fn(&mut step).take(20).max().unwrap()
    };
    let (few, many) = (longest_step(10), longest_step(13));
    assert!(many < 16 * few, "{few} and {many}");
}
