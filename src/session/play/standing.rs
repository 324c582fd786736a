//! Where a state stands: its region, and its place in the order of play.

use serde::Serialize;

use crate::policy::{Phase, Verdict};
use crate::task::ActionId;

/// Where a state stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Standing {
    pub region: Verdict,
    /// Whether `region` is only what is proved so far, and a better one is not ruled out.
    pub open: bool,
    pub goal: bool,
    /// Of the instruction that fires; 0 in a goal state.
    pub rank: Option<u32>,
    /// Whether that instruction is the second solver's, with a rank on a scale of its own.
    pub extra: bool,
    #[serde(skip)]
    pub(super) phase: Option<Phase>,
    #[serde(skip)]
    pub(super) action: Option<ActionId>,
    #[serde(skip)]
    pub(super) depth: u32,
}

/// The region of a state, and the policy's action there.
#[derive(Clone, Copy)]
pub struct Advice {
    pub region: Verdict,
    pub action: Option<ActionId>,
}

impl Standing {
    pub(super) fn of(region: Verdict) -> Self {
        Self {
            region,
            open: false,
            phase: None,
            goal: false,
            rank: None,
            extra: false,
            action: None,
            depth: 0,
        }
    }

    /// Lower is better for the agent. It falls along the policy's play.
    pub fn place(&self) -> (usize, Option<usize>, bool, Option<u32>) {
        (badness(self.region), self.phase.map(|phase| phase as usize), self.extra, self.rank)
    }
}

/// What is not known is better than losing, and worse than any win.
pub fn badness(region: Verdict) -> usize {
    let place = |region| Verdict::best_first().position(|known| known == region);
    place(region).map_or(2 * Phase::ALL.len() - 1, |place| 2 * place)
}
