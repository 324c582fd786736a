//! A set of atoms, where it came from, and what can become of it.

use serde::Serialize;

use crate::policy::Phase;
use crate::task::{ActionId, AtomId};

crate::task::index_type! {
    /// A set that was pooled, in any phase.
    SetId
}

/// A set and where it came from.
#[derive(Clone, Copy, Debug)]
pub struct SetView<'a> {
    /// Sorted.
    pub atoms: &'a [AtomId],
    pub phase: Phase,
    /// In the cyclic phase, from 1. It is 0 for the forward guide's sets, and in the other phases.
    pub round: u32,
    /// `None` for a set that meets the goal.
    pub action: Option<ActionId>,
    /// In order of outcome: just one in the weak phase, and else one for each. In the cyclic phase
    /// those that make no progress are of the round before, or are the guide's and no older.
    pub witnesses: &'a [Witness],
    /// One more than its deepest witness that makes progress; 0 for a set that meets the goal.
    pub depth: u32,
}

/// A regression that is not in the ledger yet.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    pub atoms: &'a [AtomId],
    pub action: Option<ActionId>,
    pub witnesses: &'a [Witness],
}

/// The set that an outcome of the action leads into: the paper's `b_k`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Witness {
    pub outcome: u32,
    pub set: SetId,
}

/// What a key can ask of a set.
#[derive(Clone, Copy)]
pub struct SetFacts<'a> {
    pub atoms: &'a [AtomId],
    /// `None` for a set that meets the goal.
    pub action: Option<ActionId>,
    pub depth: u32,
    pub pooled: u32,
}

/// Where a set is at one moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum SetStatus {
    /// It has not been built yet.
    Unseen,
    Pooled,
    Skipped,
    Basis,
    Removed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum SkipCause {
    /// A subset is in the basis.
    Covered { by: SetId },
    /// No reachable state has both atoms. They are the same atom if no reachable state has it.
    Mutex { first: AtomId, second: AtomId },
    /// A subset, or the same set, is in the pool.
    NotMinimal { by: SetId },
}
