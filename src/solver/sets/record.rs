//! What a recorded run keeps: for each set, the iterations at which things happened to it.
//!
//! Iterations count from 0 across all phases. Every change carries the number of the iteration
//! that was under way, so the state after iteration `i` is all changes stamped `i` or less. What
//! happens after the last iteration, such as the final skips, is stamped with the count of iterations.

use serde::Serialize;

use super::set::{SetId, SetStatus};
pub use super::set::{SkipCause, Witness};
use crate::policy::Phase;
use crate::task::{ActionId, AtomId};

#[derive(Clone, Debug, Default)]
pub struct Record {
    /// By [`SetId`]. `pooled` never falls along this list.
    pub histories: Vec<History>,
    pub iterations: Vec<Iteration>,
    /// Sets that left the pool unselected, in the order in which they did.
    pub skips: Vec<SetId>,
    /// Sets that left the basis, in the order in which they did.
    pub removals: Vec<SetId>,
    /// The first few of each iteration, up to a total; [`Iteration::skipped`] counts them all.
    pub rejections: Vec<Rejection>,
    pub events: Vec<TimedEvent>,
}

/// The changes of one set's status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct History {
    /// A set that the guide proposes is pooled and selected in one iteration.
    pub pooled: u32,
    pub latest: StatusChange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum StatusChange {
    Pooled,
    Skipped {
        at: u32,
        cause: SkipCause,
    },
    Selected {
        at: u32,
    },
    /// Selected, and later replaced by its subset `by`. It stays in the policy.
    Removed {
        selected: u32,
        at: u32,
        by: SetId,
    },
}

impl History {
    pub fn selected_at(self) -> Option<u32> {
        match self.latest {
            StatusChange::Selected { at } | StatusChange::Removed { selected: at, .. } => Some(at),
            StatusChange::Pooled | StatusChange::Skipped { .. } => None,
        }
    }

    /// When a skipped set left the pool, or a removed one the basis.
    pub fn left_at(self) -> Option<u32> {
        match self.latest {
            StatusChange::Skipped { at, .. } | StatusChange::Removed { at, .. } => Some(at),
            StatusChange::Pooled | StatusChange::Selected { .. } => None,
        }
    }

    /// The status after iteration `at`.
    pub fn status(self, at: u32) -> SetStatus {
        let has_come = |moment: Option<u32>| moment.is_some_and(|moment| moment <= at);
        match (has_come(self.selected_at()), has_come(self.left_at())) {
            _ if self.pooled > at => SetStatus::Unseen,
            (false, false) => SetStatus::Pooled,
            (false, true) => SetStatus::Skipped,
            (true, false) => SetStatus::Basis,
            (true, true) => SetStatus::Removed,
        }
    }
}

/// A regression that was skipped as it was built, and never reached the pool.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    pub at: u32,
    pub phase: Phase,
    /// As far as it was built. More witnesses could only have added to it.
    pub atoms: Box<[AtomId]>,
    pub action: Option<ActionId>,
    /// The witnesses chosen so far.
    pub witnesses: Box<[Witness]>,
    pub cause: SkipCause,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Iteration {
    /// Under `auto` the phases can alternate.
    pub phase: Phase,
    pub selected: SetId,
    pub chooser: Chooser,
    /// The first part of the selected set's key.
    pub key: f64,
    /// Of this phase, after the iteration.
    pub basis_size: u32,
    pub pool_size: u32,
    pub skipped: SkipCounts,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct SkipCounts {
    pub covered: u32,
    pub mutex: u32,
    pub not_minimal: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Chooser {
    /// It was the least by this one of the phase's keys.
    Key {
        index: u32,
    },
    /// It covers the state in question, so it went first.
    EarlyStop,
    Guide,
    Hand,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct TimedEvent {
    pub at: u32,
    pub what: Event,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Event {
    /// The action's candidates were flat, and an atom of its precondition gained a penalty.
    Drift {
        action: ActionId,
    },
    /// The pool was ordered again with the penalties so far.
    PenaltiesApplied,
    WindowOpened,
    WindowClosed,
    KeyChanged {
        key: String,
    },
    /// h² ended, and found this many pairs beyond the variables and the groups.
    MutexesFound {
        pairs: u32,
    },
    /// Estimates for the strong phase ignore these actions. Each has an outcome that changes nothing
    /// (`idle`), or one that destroys for good what the goal needs (`fatal`).
    ActionsPruned {
        idle: Vec<ActionId>,
        fatal: Vec<ActionId>,
    },
    /// The pool is empty: the basis is that of the whole region, but for unreachable states.
    Closed {
        phase: Phase,
    },
    /// The initial state is not strong, since this atom of the goal cannot be forced from it.
    AtomRefuted {
        atom: AtomId,
    },
    /// The initial state lies in a trap, for which the guide listed this many states. With 0, the goal
    /// is out of reach even if nothing is ever deleted.
    Trapped {
        phase: Phase,
        states: u32,
    },
    /// The initial state weighs too little, by a count that gives a weight to this many atoms.
    Counted {
        phase: Phase,
        atoms: u32,
    },
    /// A round of the cyclic phase begins, inside the region of the round before or of the weak phase.
    RoundBegan {
        round: u32,
    },
    /// The round's pool is empty. It does not cover these sets of the basis before it. If there are
    /// none, it is the last.
    RoundEnded {
        round: u32,
        lost: Vec<SetId>,
    },
    /// The verdict is proved, and the policy now grows to the states that it can reach.
    Completing,
}
