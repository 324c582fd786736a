//! When a state or a subset came into the region of each phase, and of each cyclic round.

use serde::Serialize;

use crate::policy::Phase;
use crate::solver::SetId;
use crate::trace::{Coverage, Snapshot};

/// A set that something contains, and the iteration from which that counts.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Cover {
    pub at: u32,
    pub by: SetId,
    /// 0 for the forward guide, and outside the cyclic phase.
    pub round: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PhaseCovers {
    pub phase: Phase,
    /// The set that first covers it, then each later one that takes over by a lower rank.
    pub sets: Vec<Cover>,
}

/// One for each phase of the run, best first.
pub fn by_phase(run: Snapshot, coverage: &Coverage, target: usize) -> Vec<PhaseCovers> {
    let cover = |&by: &SetId| Some(Cover { at: run.proved_at(by)?, by, round: run.home(by).1 });
    let sets = |phase| coverage.covers(phase, target).iter().filter_map(cover).collect();
    run.solver.phases().iter().map(|&phase| PhaseCovers { phase, sets: sets(phase) }).collect()
}

/// The first set of each round to cover it. The next round may yet lose it.
pub fn by_round(run: Snapshot, coverage: &Coverage, target: usize) -> Vec<Cover> {
    let cover = |&(round, by): &(u32, SetId)| Some(Cover { at: run.selected_at(by)?, by, round });
    coverage.rounds(target).iter().filter_map(cover).collect()
}
