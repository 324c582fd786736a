//! The answer, as plain data. A `place` is an index into [`Obstacles::places`].

use crate::input::TextPlace;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Obstacles {
    /// What the goal needs and never gets. An empty list does not mean that the goal is reachable.
    pub goal: Vec<Need>,
    /// The first of the actions that never apply: a PDDL action with all its instances.
    pub idle: Vec<IdleAction>,
    pub idle_count: u32,
    pub facts: Vec<Absence>,
    /// The first is that of the initial state.
    pub places: Vec<TextPlace>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IdleAction {
    pub name: String,
    /// Its instances, in groups. There is at least one.
    pub ways: Vec<Way>,
    /// Whether some of them are not listed.
    pub more: bool,
}

/// A fact that never holds. With variables, no fact of its form does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Absence {
    pub name: String,
    pub kind: AbsenceKind,
    /// What would make it true, the most nearly possible first.
    pub ways: Vec<Way>,
    /// Whether some of them are not listed. If none is, the fact was not followed.
    pub more: bool,
    /// The fact to look at next, on the way to the cause. With none, the cause is here.
    pub lead: Option<u32>,
    /// For one fact of each circle that is a cause: all of its facts.
    pub circle: Vec<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AbsenceKind {
    Fact,
    /// Of a fact that holds at the start, and stays.
    Negation,
    /// Its ways are rules.
    Derived,
}

/// The instances of an action or a rule that fit its name, and why none of them comes about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Way {
    /// With a variable where any object may stand.
    pub name: String,
    pub place: u32,
    /// Empty if the cause lies in no single part of its conditions.
    pub needs: Vec<Need>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Need {
    pub kind: NeedKind,
    pub lacks: Vec<Lack>,
    /// Lists of literals that never hold together. All of one list would do in place of a lack.
    pub clashes: Vec<Vec<Lack>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NeedKind {
    /// One of the lacks, none of which ever holds, or a clash. With neither, the condition is false
    /// as written.
    Any,
    /// A fact that never changes, and holds only for the instances that other ways are about.
    Otherwise,
    /// An object for a variable whose type has none.
    Object,
}

/// A literal of a condition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lack {
    pub text: String,
    pub place: u32,
    /// An index into [`Obstacles::facts`], if it was followed.
    pub fact: Option<u32>,
}
