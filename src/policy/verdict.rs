//! What is proved of a state.

use std::fmt;

use serde::{Deserialize, Serialize};

/// What is known of a state, or of a task by its initial state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// The agent reaches the goal whatever the outcomes.
    Strong,
    /// The agent reaches the goal with some outcomes, and cannot force it.
    Weak,
    /// No play reaches the goal.
    Losing,
    /// Nothing was proved before a limit came.
    Unknown,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Strong => "strong",
            Self::Weak => "weak",
            Self::Losing => "losing",
            Self::Unknown => "unknown",
        })
    }
}
