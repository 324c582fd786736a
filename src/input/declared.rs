//! The names that a text declares, as plain data.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum NameKind {
    Type,
    Predicate,
    Object,
    Action,
}

/// A name that an editor can offer as a completion.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct DeclaredName {
    pub name: String,
    pub kind: NameKind,
    /// What the declaration says besides the name, such as `?from ?to - place`. May be empty.
    pub detail: String,
}
