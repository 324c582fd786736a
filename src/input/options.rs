//! What a caller can choose about a reading.

use serde::{Deserialize, Serialize};

use super::limits;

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
    /// All, unless the action is vast: then those that add an atom of the goal.
    AllButVast,
}

impl Scope {
    /// The scopes that may leave instances out, the narrowest first.
    pub const NARROW: [Self; 3] = [Self::Goal, Self::NearGoal, Self::AllButVast];

    /// An action with more instances than this is confined.
    pub(super) fn most_instances(self) -> usize {
        match self {
            Self::Goal | Self::NearGoal => limits::HUGE_SCHEMA,
            Self::AllButVast => limits::VAST_SCHEMA,
            Self::All => usize::MAX,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    /// Remove outcomes that are written with no effect from actions that have another.
    pub drop_noop_outcomes: bool,
    pub scope: Scope,
}
