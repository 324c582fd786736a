//! What is proved of a state.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::task::Task;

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

impl Verdict {
    /// What must be said beside this verdict of the task. An outcome that changes nothing spoils
    /// only a strong policy, or a cyclic one with an unfair action.
    pub(crate) fn caveat(self, task: &Task) -> Option<&'static str> {
        let has_unfair_action = || task.actions.iter().any(|action| !action.fair);
        let is_at_risk = task.may_lack_outcomes
            && (self == Self::Strong || self == Self::Cyclic && has_unfair_action());
        is_at_risk.then_some(
            "This verdict is about the outcomes in this file: a translator to numbered SAS+ can \
             drop one with no trace, so only the PDDL settles it.",
        )
    }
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
