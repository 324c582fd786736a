//! When a state or a subset came into the region of each phase.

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
}

impl Cover {
    pub fn first(run: Snapshot, coverage: &Coverage, phase: Phase, target: usize) -> Option<Self> {
        Self::of(run, *coverage.covers(phase, target).first()?)
    }

    fn of(run: Snapshot, by: SetId) -> Option<Self> {
        Some(Self { at: run.proved_at(by)?, by })
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PhaseCovers {
    pub phase: Phase,
    /// The set that first covers it, then each later one that takes over by a lower rank.
    pub sets: Vec<Cover>,
}

impl PhaseCovers {
    /// One for each phase of the run, best first.
    pub fn of(run: Snapshot, coverage: &Coverage, target: usize) -> Vec<Self> {
        let of_phase = |&phase| {
            let sets = coverage.covers(phase, target).iter().filter_map(|&set| Cover::of(run, set));
            Self { phase, sets: sets.collect() }
        };
        run.solver.phases().iter().map(of_phase).collect()
    }
}

/// A round of the cyclic phase has something in its region, which the next round may yet lose.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct RoundCover {
    /// 0 for the forward guide.
    pub round: u32,
    pub at: u32,
    pub by: SetId,
}

impl RoundCover {
    pub fn of(run: Snapshot, coverage: &Coverage, target: usize) -> Vec<Self> {
        let cover =
            |&(round, by): &(u32, SetId)| Some(Self { round, at: run.selected_at(by)?, by });
        coverage.rounds(target).iter().filter_map(cover).collect()
    }
}
