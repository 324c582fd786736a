//! What a problem says of its objects, most of which grounding folds away.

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
