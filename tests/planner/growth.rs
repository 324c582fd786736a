//! One action with many outcomes, or with many conditional effects. Work is counted, never timed.

use fondant::check::check;
use fondant::policy::{Phase, Policy};
use fondant::solver::{Solver, Step, prepare};
use fondant::{Concept, Options, Source, Strategy, Verdict};

use crate::runs::options;
use crate::shortcuts::with_only;

/// `form` for each number below `count` in place of `#`, with the next number in place of `+`.
fn each(count: usize, form: &str) -> String {
    let one = |n: usize| form.replace('#', &n.to_string()).replace('+', &(n + 1).to_string());
    (0..count).map(one).collect()
}

fn task(count: usize, actions: &str, init: &str, goal: &str) -> [Source; 1] {
    let text = format!(
        "(define (domain wide) (:constants {})
           (:predicates (ready) (done) (at ?x) (lit ?x) (exit ?x) (next ?x ?y)) {actions})
         (define (problem one) (:domain wide) (:init {init}) (:goal {goal}))",
        each(count, "o# ")
    );
    [Source::new("wide.pddl", text)]
}

/// A spin ends at any place, and each place that has an exit has its own way on.
fn wheel(count: usize, exits: &str) -> [Source; 1] {
    let actions = format!(
        "(:action spin :precondition (ready) :effect (and (not (ready)) (oneof {})))
         (:action light :parameters (?x) :precondition (at ?x) :effect (lit ?x))
         (:action leave :parameters (?x) :precondition (and (lit ?x) (exit ?x)) :effect (done))",
        each(count, "(at o#)")
    );
    task(count, &actions, &format!("(ready) {exits}"), "(done)")
}

/// One action moves a token along a line, wherever it is, or fails to.
fn belt(count: usize) -> [Source; 1] {
    let step = "(:action step :effect (oneof (and) (forall (?x ?y)
        (when (and (at ?x) (next ?x ?y)) (and (not (at ?x)) (at ?y))))))";
    let init = format!("(at o0) {}", each(count - 1, "(next o# o+)"));
    task(count, step, &init, &format!("(at o{})", count - 1))
}

/// The goal needs every conditional effect.
fn lamps(count: usize) -> [Source; 1] {
    let actions = "(:action wire :effect (forall (?x) (at ?x)))
        (:action switch :effect (forall (?x) (when (at ?x) (lit ?x))))";
    task(count, actions, "", "(forall (?x) (lit ?x))")
}

/// A policy that the checker accepts, the work of the run, and that of its longest step.
fn finish(mut solver: Solver, verdict: Verdict) -> (Policy, u64, u64) {
    let (mut work, mut longest, mut step) = (0, 0, None);
    while step != Some(Step::Done) {
        step = Some(solver.step());
        longest = longest.max(solver.status().work - work);
        work = solver.status().work;
    }
    let policy = solver.policy();
    assert_eq!((check(solver.task(), &policy), policy.verdict), (Ok(()), verdict));
    (policy, work, longest)
}

fn start(task: &[Source], options: &Options) -> Solver {
    prepare(task, options).unwrap().start(false)
}

#[test]
fn the_pool_works_in_step_with_the_outcomes() {
    let options = options(Strategy::Paper, |switches| switches.h2 = false);
    let work = |count| {
        finish(start(&wheel(count, &each(count, "(exit o#)")), &options), Verdict::Strong).1
    };
    let (few, many) = (work(150), work(1500));
    assert!(many < 15 * few, "{few} and {many}");
}

#[test]
fn no_step_grows_faster_than_the_outcomes() {
    let longest = |count| {
        let task = wheel(count, &each(count, "(exit o#)"));
        finish(start(&task, &Options::default()), Verdict::Strong).2
    };
    let (few, many) = (longest(150), longest(1500));
    assert!(many < 15 * few, "{few} and {many}");
}

#[test]
fn a_run_works_in_step_with_the_effects_that_the_goal_needs() {
    let work = |count| finish(start(&lamps(count), &Options::default()), Verdict::Strong).1;
    let (few, many) = (work(300), work(3000));
    assert!(many < 15 * few, "{few} and {many}");
}

#[test]
fn a_successor_tries_only_the_effects_that_may_fire() {
    let solver = start(&belt(1000), &Options::default());
    let (task, mut state) = (solver.task(), solver.task().initial.clone());
    for place in 1..1000 {
        let situation = task.at(&state);
        let next = situation.successor(&task.actions[0].outcomes[1]);
        assert!(situation.take_effects_tried() <= 4);
        let facts = task.variables.atoms().filter(|&it| next.contains(it) && !task.is_negative(it));
        assert!(facts.map(|it| task.atom_name(it)).eq([format!("(at o{place})")]));
        state = next;
    }
}

#[test]
fn listed_states_get_small_sets_under_many_effects() {
    let mut options = with_only(|_| false);
    (options.solution, options.switches.listing) = (Some(Concept::Cyclic), true);
    let (policy, ..) = finish(start(&belt(600), &options).with_pool_last(true), Verdict::Cyclic);
    let sizes: Vec<_> = policy.instructions(Phase::Cyclic).iter().map(|it| it.when.len()).collect();
    assert_eq!(sizes, [1; 599]);
}

#[test]
fn the_guide_alone_comes_to_every_outcome() {
    let mut options = with_only(|_| false);
    (options.verdict_only, options.switches.forward_guide) = (true, true);
    for (exits, verdict) in
        [("(exit o199)".into(), Verdict::Weak), (each(200, "(exit o#)"), Verdict::Strong)]
    {
        finish(start(&wheel(200, &exits), &options).with_pool_last(true), verdict);
    }
}
