//! What a text declares, as plain data: its names, and the objects and facts that grounding folds away.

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

/// The declarations and the `:init` of a PDDL task, in the order of the text. SAS+ has none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Scenery {
    pub objects: Vec<String>,
    pub predicates: Vec<Relation>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    pub name: String,
    pub arity: usize,
    /// The arguments of each fact that holds initially, as indices of objects.
    pub initial: Vec<Vec<u32>>,
}
