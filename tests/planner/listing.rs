//! The lane that lists states, against brute force and the checker.

use std::cell::Cell;

use fondant::check::check;
use fondant::policy::{Phase, Policy};
use fondant::solver::record::Chooser;
use fondant::solver::{SetId, SetStatus, Solver, Step, prepare};
use fondant::task::is_subset;
use fondant::{Concept, Options, Source};

use crate::runs::Run;
use crate::shortcuts::with_only;
use crate::support::{for_all_cyclic_cases, pick, scaled};

const CONCEPTS: [Concept; 3] = [Concept::Strong, Concept::Cyclic, Concept::Best];

/// Whether no set that is left in a basis is a subset of another.
fn keeps_antichains(solver: &Solver) -> bool {
    let histories = &solver.record().unwrap().histories;
    let is_left = |&&set: &&SetId| {
        solver.set(set).round == 0 && histories[set.index()].status(u32::MAX) == SetStatus::Basis
    };
    Phase::ALL.into_iter().all(|phase| {
        let sets = solver.selected(phase).iter().filter(is_left).map(|&set| solver.set(set).atoms);
        sets.clone().all(|set| sets.clone().filter(|other| is_subset(other, set)).count() == 1)
    })
}

#[test]
fn the_listing_is_right_alone() {
    // By phase: the runs in which it proposed sets, and those in which it listed a trap.
    let (proved, refuted) = (<[Cell<u32>; 3]>::default(), <[Cell<u32>; 3]>::default());
    let layered = Cell::new(0);
    let add = |count: &Cell<u32>, is_so: bool| count.set(count.get() + u32::from(is_so));
    for_all_cyclic_cases(2000, |case, rng| {
        for concept in CONCEPTS {
            let mut options = with_only(|_| false);
            (options.solution, options.verdict_only) = (Some(concept), rng.u8(..4) == 0);
            (options.switches.listing, options.switches.best_effort_on_demand) = (true, true);
            let mut run = Run::with_pool_last(case.task.clone(), case, &options, rng);
            let Policy { certificate, .. } = run.judge()?;
            if !keeps_antichains(&run.solver) {
                return Err(run.blame("a basis is no antichain"));
            }
            let iterations = &run.solver.record().unwrap().iterations;
            for (place, phase) in Phase::ALL.into_iter().enumerate() {
                let mut own = iterations.iter().filter(|it| it.phase == phase);
                add(&proved[place], own.any(|it| it.chooser == Chooser::Guide));
                add(
                    &refuted[place],
                    certificate.layers(phase).iter().any(|it| !it.states.is_empty()),
                );
            }
            add(
                &layered,
                certificate.not_cyclic.iter().filter(|it| !it.states.is_empty()).count() > 1,
            );
        }
        Ok(())
    });
    println!("{proved:?} {refuted:?} {layered:?}");
    let mut counts = proved.iter().chain(&refuted).chain([&layered]);
    assert!(counts.all(|count| count.get() >= scaled(100)), "{proved:?} {refuted:?} {layered:?}");
}

#[test]
fn the_listing_is_right_beside_the_other_lanes_and_answers_for_any_reachable_state() {
    for_all_cyclic_cases(3000, |case, rng| {
        let mut options = with_only(|_| rng.u8(..4) > 0);
        let concept = *pick(rng, &CONCEPTS);
        (options.solution, options.switches.listing) = (Some(concept), true);
        let mut run = Run::with_pool_last(case.task.clone(), case, &options, rng);
        run.judge()?;
        let state = *pick(rng, &case.truth.reachable(&case.task.initial));
        run.solver.ask(state);
        run.judge()?;
        match run.solver.region(state) == case.truth.verdict_under(concept, state) {
            true => Ok(()),
            false => Err(run.blame(format!("the region of {state:?} is wrong"))),
        }
    });
}

/// Each toss turns any of the coins that still show tails.
fn coins(count: usize) -> [Source; 1] {
    let all =
        |form: &str| (0..count).map(|n| form.replace('#', &n.to_string())).collect::<String>();
    let text = format!(
        "(define (domain coins) (:predicates (tails ?c))
           (:action toss :effect (forall (?c) (when (tails ?c) (oneof (not (tails ?c)) (and))))))
         (define (problem all) (:domain coins) (:objects {}) (:init {})
           (:goal (forall (?c) (not (tails ?c)))))",
        all("c# "),
        all("(tails c#)")
    );
    [Source::new("coins.pddl", text)]
}

/// The work of a whole run, whose policy the checker accepts.
fn work(task: &[Source], listing: bool) -> u64 {
    let mut options = Options::default();
    options.switches.listing = listing;
    let mut solver = prepare(task, &options).unwrap().start(false);
    while solver.step() != Step::Done {}
    check(solver.task(), &solver.policy()).unwrap();
    solver.status().work
}

#[test]
fn an_easy_task_pays_nothing_for_it_and_a_harder_one_gains() {
    assert_eq!(work(&coins(4), true), work(&coins(4), false));
    assert!(2 * work(&coins(8), true) < work(&coins(8), false));
}
