//! Tasks on which a plain method would do far too much work. Work is counted, never timed.

use fondant::analysis::{Exploration, Relaxation, Sharing};
use fondant::task::{AtomBits, AtomId, Formula};
use fondant::{Options, PolicyFormat, Source, Strategy, Verdict};
use serde_json::Value;

use crate::support::for_all_cyclic_cases;

/// Solves a cyclic task within so many steps, and returns its policy, which the checker accepts.
fn cyclic_policy(sources: &[Source], strategy: Strategy, most_steps: usize) -> Value {
    let mut options = Options::default();
    options.strategy = strategy;
    let mut solution = fondant::prepare(sources, &options).unwrap().start();
    assert!((0..most_steps).any(|_| !solution.step()), "the run does not end");
    let text = solution.policy(PolicyFormat::Json);
    let policy = Source::new("policy.json", text.clone());
    assert_eq!(fondant::check(sources, &options, &policy).unwrap().verdict, Verdict::Cyclic);
    serde_json::from_str(&text).unwrap()
}

fn lamps(goal: &str) -> [Source; 2] {
    let task = "(define (domain lamps) (:constants hall attic)
        (:predicates (lit ?room) (open ?room) (fused) (dark) (safe))
        (:derived (dark) (not (lit hall)))
        (:derived (safe) (not (fused)))
        (:action flick :parameters (?one ?other)
          :effect (and (oneof (lit ?one) (fused)) (oneof (not (lit ?other)) (not (open ?one)))
                       (oneof (fused) (not (open ?other)))))
        (:action air :parameters (?room) :precondition (dark) :effect (open ?room)))
      (define (problem night) (:domain lamps) (:goal (dark)))";
    [Source::new("lamps.pddl", task), Source::new("goal.ltlf", goal)]
}

#[test]
fn a_temporal_goal_over_derived_facts_takes_few_steps() {
    for strategy in [Strategy::Paper, Strategy::Layers] {
        cyclic_policy(&lamps("F dark & (F dark R F !safe)"), strategy, 1_000);
    }
}

/// The orders are those of a product that lists every branch.
#[test]
fn branches_that_repeat_are_left_out_with_no_change_of_order() {
    for (strategy, expected) in
        [(Strategy::Paper, "[1,4][1,4][4][0,2][]"), (Strategy::Layers, "[1,4][1,4][4][0,2][]")]
    {
        let sources = lamps("F (dark & (open hall)) & F (!safe & F !dark)");
        let policy = cyclic_policy(&sources, strategy, 1_000);
        let instructions = ["strong", "cyclic"].map(|phase| policy[phase].as_array().unwrap());
        let whens: Vec<_> =
            instructions.into_iter().flatten().map(|it| it["when"].to_string()).collect();
        assert_eq!(whens.concat(), expected);
    }
}

#[test]
fn goals_that_are_each_retried_get_the_smallest_policy() {
    const GOALS: usize = 300;
    let objects: String = (0..GOALS).map(|n| format!("g{n} ")).collect();
    for mishap in ["(and)", "(tired)"] {
        let text = format!(
            "(define (domain retry) (:predicates (done ?goal) (tired))
               (:action try :parameters (?goal) :effect (oneof (done ?goal) {mishap})))
             (define (problem all) (:domain retry) (:objects {objects})
               (:goal (forall (?goal) (done ?goal))))"
        );
        let policy = cyclic_policy(&[Source::new("retry.pddl", text)], Strategy::Auto, 2 * GOALS);
        let sizes = policy["cyclic"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["when"].as_array().unwrap().len());
        assert!(sizes.eq((0..GOALS).rev()));
    }
}

#[test]
fn a_dead_end_is_cut_down_to_atoms_that_each_matter() {
    for_all_cyclic_cases(1000, |case, rng| {
        let (task, read) = (&*case.task, case.task.read_atoms());
        let graph = Relaxation::new(task, &read, &Sharing::new(task, &read), &|_| Formula::TRUE);
        let mut exploration = Exploration::new(graph.into());
        let state =
            AtomBits::from_atoms(task.atom_count(), read.iter().filter(|_| rng.u8(..4) == 0));
        if exploration.relaxed_plan(&state).is_some() {
            return Ok(());
        }
        let missing = exploration.fewest_missing_atoms();
        let mut reaches_with = |granted: Option<AtomId>| {
            let atoms = read.iter().filter(|&atom| !missing.contains(&atom)).chain(granted);
            exploration.relaxed_plan(&AtomBits::from_atoms(task.atom_count(), atoms)).is_some()
        };
        let is_least = !reaches_with(None)
            && missing.iter().all(|&atom| !state.contains(atom) && reaches_with(Some(atom)));
        is_least.then_some(()).ok_or(format!("{missing:?} in {state:?}"))
    });
}
