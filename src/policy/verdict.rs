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
    /// The agent reaches the goal with some outcomes, and has no better verdict of the concept.
    Weak,
    /// No play reaches the goal.
    Losing,
    /// A limit came before one verdict was proved.
    Unknown,
    /// The agent may have to try again and again, and reaches the goal if the outcomes are fair.
    /// Under [`Concept::Best`](crate::Concept::Best) it cannot force the goal.
    Cyclic,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Strong => "strong",
            Self::Cyclic => "cyclic",
            Self::Weak => "weak",
            Self::Losing => "losing",
            Self::Unknown => "unknown",
        })
    }
}
