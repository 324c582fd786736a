//! Recorded runs of random tasks.

use fondant::solver::{Solver, Step, Strategy};
use fondant::{Concept, Options};

use crate::support::{for_all_cyclic_cases, pick};

/// Checks `property` under each strategy, on runs that have ended or are cut short.
pub fn for_all_runs(cases: u64, property: impl Fn(&Solver)) {
    for_all_cyclic_cases(cases, |case, rng| {
        for strategy in [Strategy::Auto, Strategy::Paper, Strategy::Layers] {
            let mut options = Options::default();
            options.strategy = strategy;
            options.solution = Some(*pick(rng, &[Concept::Strong, Concept::Cyclic, Concept::Best]));
            let mut run = Solver::recorded(case.task.clone(), &options).unwrap();
            let most = *pick(rng, &[4, u32::MAX, u32::MAX]);
            while run.status().iterations < most && run.step() != Step::Done {}
            property(&run);
        }
        Ok(())
    });
}
