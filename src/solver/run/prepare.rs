//! Reads a task, grounding its huge actions only as far as a strong policy needs them.
//!
//! A strong policy that uses some of the actions is one for the whole task. So narrower tasks get a
//! short trial first, and the first that proves strong is the one to solve.

use std::sync::Arc;

use super::options::{Options, Strategy};
use super::solver::{Solver, Step};
use crate::input::{self, InputError, ReadOptions, Reading, Scope, Source};
use crate::policy::Verdict;
use crate::task::Task;

/// A trial may take about as long as grounding the instances left out would, up to a few seconds.
const TRIAL_WORK_PER_INSTANCE: u64 = 500;
const MAX_TRIAL_WORK: u64 = 1_000_000_000;

/// `auto` tries the narrower tasks first, and `paper` only if the whole one is past a limit.
/// `layers` never does, since the actions left out might save steps.
pub fn prepare(sources: &[Source], options: &Options) -> Result<Reading, InputError> {
    let read = |scope| {
        input::read(sources, &ReadOptions { drop_noop_outcomes: options.drop_noop_outcomes, scope })
    };
    let read_narrow = || {
        for scope in [Scope::Goal, Scope::NearGoal] {
            let reading = read(scope)?;
            if reading.task.ungrounded == 0 || is_soon_strong(&reading.task) {
                return Ok(Some(reading));
            }
        }
        Ok::<_, InputError>(None)
    };
    match options.strategy {
        _ if !options.switches.ground_on_demand => read(Scope::All),
        Strategy::Auto => read_narrow()?.map_or_else(|| read(Scope::All), Ok),
        Strategy::Paper => read(Scope::All).or_else(|error| read_narrow()?.ok_or(error)),
        Strategy::Layers => read(Scope::All),
    }
}

fn is_soon_strong(task: &Task) -> bool {
    let budget = task.ungrounded.saturating_mul(TRIAL_WORK_PER_INSTANCE).min(MAX_TRIAL_WORK);
    let mut solver = Solver::new(Arc::new(task.clone()), &Options::default())
        .expect("the planner's own keys parse");
    while solver.step() != Step::Done && solver.status().work < budget {}
    solver.status().verdict == Verdict::Strong
}
