//! What is said of the pools agrees with the lists beside it, also in a run that was stopped.

use std::cell::Cell;

use fondant::policy::{Concept, Phase};
use fondant::session::lab;
use fondant::session::watch::{self, ListQuery, SetList, Watch};
use fondant::solver::{Options, SetId, SetStatus, Solver, Step};
use fondant::trace::Snapshot;

use crate::STRATEGIES;
use crate::support::{for_all_cyclic_cases, pick};

/// Checks `property` on runs of every strategy and solution, half of them stopped at any step.
fn for_all_stopped_runs(property: impl Fn(&Solver)) {
    for_all_cyclic_cases(1500, |case, rng| {
        for strategy in STRATEGIES {
            let mut options = Options::default();
            options.strategy = strategy;
            options.solution = Some(*pick(rng, &[Concept::Strong, Concept::Cyclic, Concept::Best]));
            options.switches.strong_turns = rng.bool();
            let solver = Solver::recorded(case.task.clone(), &options).unwrap();
            let mut solver = solver.with_turn_work(*pick(rng, &[1, 60, 200_000]));
            let mut steps = if rng.bool() { rng.u32(..60) } else { u32::MAX };
            while steps > 0 && solver.step() != Step::Done {
                steps -= 1;
            }
            property(&solver);
        }
        Ok(())
    });
}

fn sets(solver: &Solver) -> impl Iterator<Item = SetId> + use<> {
    (0..solver.record().unwrap().histories.len()).map(SetId::new)
}

#[test]
fn the_pool_gains_just_the_new_sets_of_the_list_beside_it() {
    let elsewhere = Cell::new(0);
    for_all_stopped_runs(|solver| {
        let mut watch = Watch::default();
        for at in 0..=solver.status().iterations {
            let (story, run) =
                (watch::story(solver, at).unwrap(), Snapshot::new(solver, at).unwrap());
            let query = ListQuery { list: SetList::Pool, phase: None, at, search: String::new() };
            let pool = watch.list(solver, query, 0, 200).unwrap();
            assert_eq!(pool.rows.len(), pool.length as usize);
            let new = pool.rows.iter().filter(|row| row.set.pooled == at).count();
            assert_eq!(story.pooled.total as usize, new);
            let is_new = |&set: &SetId| {
                run.history(set).pooled == at && run.status(set) == SetStatus::Pooled
            };
            let gained = story.pooled.total + story.pooled_elsewhere.total;
            assert_eq!(gained as usize, sets(solver).filter(is_new).count());
            elsewhere.set(elsewhere.get() + story.pooled_elsewhere.total);
        }
    });
    assert!(elsewhere.get() > 0);
}

#[test]
fn a_wait_is_as_long_as_the_set_was_in_a_pool() {
    let grouped = Cell::new(0);
    for_all_stopped_runs(|solver| {
        let iterations = solver.status().iterations;
        for set in sets(solver) {
            let why = lab::why(solver, set, 0).unwrap();
            let is_waiting =
                |at| Snapshot::new(solver, at).unwrap().status(set) == SetStatus::Pooled;
            assert_eq!(why.waited as usize, (0..iterations).filter(|&at| is_waiting(at)).count());
            assert_eq!(why.has_left, !is_waiting(iterations));
            if why.waited > 0 && why.places.is_empty() {
                assert_eq!((solver.set(set).phase, solver.set(set).round), (Phase::Cyclic, 0));
                grouped.set(grouped.get() + 1);
            }
        }
    });
    assert!(grouped.get() > 0);
}
