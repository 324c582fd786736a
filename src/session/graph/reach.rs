//! What plays of the policy have been seen to do.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use crate::session::playbook::Playbook;
use crate::solver::{SetId, Solver};
use crate::task::{Action, AtomBits, State};

/// What the policy makes of a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "PolicyStop"))]
#[serde(rename_all = "lowercase")]
pub enum Stop {
    /// It plays the instruction of this set.
    Set(SetId),
    Goal,
    /// It has no instruction.
    Stuck,
}

impl Stop {
    pub(super) fn of(run: &Solver, book: &Playbook, state: &State) -> Self {
        if run.task().at(state).is_goal() {
            return Self::Goal;
        }
        book.played(state).map_or(Self::Stuck, Self::Set)
    }
}

pub struct Reach {
    pub start: Stop,
    /// For each instruction, at least the atoms of all states in which it was played.
    pub atoms: BTreeMap<SetId, AtomBits>,
    /// From an instruction to a stop, by an outcome.
    pub edges: BTreeSet<(SetId, Stop, u32)>,
    /// How many states were followed.
    pub states: u32,
    /// Whether `atoms` and `edges` hold for every play.
    pub whole: bool,
}

pub fn action_of(run: &Solver, set: SetId) -> &Action {
    run.task().action(run.set(set).action.expect("an instruction has an action"))
}

/// Adds `more` to `atoms`, and returns whether any of it was new.
pub fn widen(atoms: &mut AtomBits, more: &AtomBits) -> bool {
    let mut new = 0;
    for (word, more) in atoms.words_mut().iter_mut().zip(more.words()) {
        new |= more & !*word;
        *word |= more;
    }
    new != 0
}
