//! A game that is small enough to solve by hand, and in which each state has its true region.

use serde::Serialize;

use crate::policy::{Concept, Verdict};
use crate::session::watch::Sample;
use crate::task::ActionId;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Arena {
    pub solution: Concept,
    /// Breadth first, from the one where it starts.
    pub states: Vec<ArenaState>,
    /// Facts that are true in all of `states`, and that their labels leave out.
    pub shared: Sample<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ArenaState {
    /// The atoms that it has and the first state lacks. A stored answer names it by these.
    pub makes: Vec<String>,
    pub label: Sample<String>,
    pub goal: bool,
    /// Whether play ends here, with the region given: it is a goal, or at the edge of a part.
    pub given: bool,
    pub region: Verdict,
    pub moves: Vec<ArenaMove>,
    /// How many more actions apply, if it is not `given`.
    pub left_out: u32,
    /// The place of a move that achieves its region, if the other states play theirs.
    pub best: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ArenaMove {
    #[serde(skip)]
    pub id: ActionId,
    pub action: String,
    pub fair: bool,
    /// Each successor once.
    pub to: Vec<u32>,
}
