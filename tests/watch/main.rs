//! Snapshots and the watch view's answers, against the live solver and against brute force.

mod hindrances;
mod pictures;
mod pools;
mod rounds;
mod snapshots;
#[path = "../support/mod.rs"]
mod support;

use fondant::policy::Phase;
use fondant::solver::{Options, Solver, Step, Strategy};
use support::{Case, Rng, pick};

const PHASES: [Phase; 2] = [Phase::Strong, Phase::Weak];
const STRATEGIES: [Strategy; 3] = [Strategy::Auto, Strategy::Paper, Strategy::Layers];

/// A recorded solver and one that is not. Short periods and turns let the steering and the
/// shortcuts act on tiny tasks.
fn solvers(case: &Case, strategy: Strategy, rng: &mut Rng) -> [Solver; 2] {
    let mut options = Options::default();
    (options.strategy, options.solution) = (strategy, Some(fondant::Concept::Strong));
    options.switches.early_stop = rng.bool();
    options.switches.drift_period = 2;
    options.switches.window_period = 4;
    let turn = *pick(rng, &[1, 60, 200_000]);
    [Solver::recorded, Solver::new]
        .map(|start| start(case.task.clone(), &options).unwrap().with_turn_work(turn))
}

/// Steps to the end of the next iteration, and returns whether there was one.
fn iterate(solver: &mut Solver) -> bool {
    loop {
        match solver.step() {
            Step::Iteration => return true,
            Step::Done => return false,
            Step::Working => {}
        }
    }
}

/// Checks `property` on a finished recorded run under each strategy, on random tasks.
fn for_all_runs(cases: u64, property: impl Fn(&Case, &Solver)) {
    support::for_all_cases(cases, |case, rng| {
        for strategy in STRATEGIES {
            let [mut solver, _] = solvers(case, strategy, rng);
            while iterate(&mut solver) {}
            property(case, &solver);
        }
        Ok(())
    });
}
