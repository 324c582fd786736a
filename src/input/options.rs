//! What a caller can choose about a reading.

use serde::{Deserialize, Serialize};

/// Which instances of a huge PDDL action are grounded. Other actions are always grounded whole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Scope {
    /// Those with an outcome that adds atoms of the goal and no others.
    Goal,
    /// Those that add an atom of the goal.
    NearGoal,
    #[default]
    All,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    /// Remove outcomes that are written with no effect from actions that have another.
    pub drop_noop_outcomes: bool,
    pub scope: Scope,
}
