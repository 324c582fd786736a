//! Reads a task, grounding its huge actions only as far as a strong policy needs them.
//!
//! A strong policy that uses some of the actions is one for the whole task. So narrower tasks get a
//! short trial first, and the first that proves strong is the one to solve.

use std::sync::Arc;

use super::{Options, Solver, Step, Strategy};
use crate::input::{self, InputError, ReadOptions, Reading, Scope, Source};
use crate::policy::Verdict;
use crate::task::Task;

/// A trial may take about as long as grounding the instances left out would, up to a few seconds.
const TRIAL_WORK_PER_INSTANCE: u64 = 500;
const MAX_TRIAL_WORK: u64 = 1_000_000_000;

pub fn prepare(sources: &[Source], options: &Options) -> Result<Reading, InputError> {
    let read = |scope| {
        input::read(sources, &ReadOptions { drop_noop_outcomes: options.drop_noop_outcomes, scope })
    };
    if options.strategy == Strategy::Auto && options.switches.ground_on_demand {
        for scope in [Scope::Goal, Scope::NearGoal] {
            let reading = read(scope)?;
            if reading.task.ungrounded == 0 || is_soon_strong(&reading.task) {
                return Ok(reading);
            }
        }
    }
    read(Scope::All)
}

fn is_soon_strong(task: &Task) -> bool {
    let budget = task.ungrounded.saturating_mul(TRIAL_WORK_PER_INSTANCE).min(MAX_TRIAL_WORK);
    let mut solver = Solver::new(Arc::new(task.clone()), &Options::default())
        .expect("the planner's own keys parse");
    while solver.step() != Step::Done && solver.status().work < budget {}
    solver.status().verdict == Verdict::Strong
}
