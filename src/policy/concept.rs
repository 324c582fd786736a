//! Which kinds of policy are asked for.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::phase::Phase;

/// The solution concept: which verdicts are told apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Concept {
    /// Strong where it can be, else weak.
    Strong,
    /// Cyclic where it can be, else weak. A strong state counts as a cyclic one.
    Cyclic,
    /// The first of strong, cyclic and weak that each state allows.
    #[default]
    Best,
}

impl Concept {
    /// Best first.
    #[doc(hidden)]
    pub fn phases(self) -> &'static [Phase] {
        match self {
            Self::Strong => &[Phase::Strong, Phase::Weak],
            Self::Cyclic => &[Phase::Cyclic, Phase::Weak],
            Self::Best => &Phase::ALL,
        }
    }
}

impl fmt::Display for Concept {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Strong => "strong",
            Self::Cyclic => "cyclic",
            Self::Best => "best",
        })
    }
}
