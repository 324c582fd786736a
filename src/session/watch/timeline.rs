//! The whole run at a glance, in as many stretches as the timeline has room for.

use serde::Serialize;

use crate::policy::Phase;
use crate::trace::{Index, Milestone, Snapshot};

const MOST_STRETCHES: u32 = 1000;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Overview {
    pub iterations: u32,
    pub stretches: Vec<Stretch>,
    /// The iteration that first proves that the initial state wins, in the best phase that does.
    pub initial_covered: Option<u32>,
}

/// The iterations from `start` up to, and not including, `end`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Stretch {
    pub start: u32,
    pub end: u32,
    /// The phase of its last iteration, and the size of that phase's basis after it.
    pub phase: Phase,
    pub basis_size: u32,
    /// How many of its iterations have each milestone.
    pub removals: u32,
    pub skips: u32,
    pub events: u32,
    /// Whether a cyclic round began in it.
    pub new_round: bool,
}

pub fn overview(run: Snapshot, index: &Index, room: u32, initial_covered: Option<u32>) -> Overview {
    let iterations = run.record.iterations.len() as u32;
    let count = room.clamp(1, MOST_STRETCHES).min(iterations);
    let border = |part: u32| (u64::from(part) * u64::from(iterations) / u64::from(count)) as u32;
    let stretch = |part| {
        let (start, end) = (border(part), border(part + 1));
        let last = &run.record.iterations[end as usize - 1];
        let marks = |kind| index.within(kind, start..end).len() as u32;
        let rounds_before = |at| index.rounds().partition_point(|round| round.began < at);
        Stretch {
            start,
            end,
            phase: last.phase,
            basis_size: last.basis_size,
            removals: marks(Milestone::Removal),
            skips: marks(Milestone::Skip),
            events: marks(Milestone::Event),
            new_round: rounds_before(start) < rounds_before(end),
        }
    };
    Overview { iterations, stretches: (0..count).map(stretch).collect(), initial_covered }
}
