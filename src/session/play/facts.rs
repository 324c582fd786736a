//! States and changes in the user's names. What does not hold goes unsaid unless it matters.
//! The atoms of a temporal goal are no facts: [`super::goal`] tells of those.

use serde::Serialize;

use super::goal::{GoalNews, news};
use crate::agent::difference;
use crate::sorting::CompactSort;
use crate::task::{AtomId, DerivedFact, DerivedId, Formula, State, Task};

/// The most facts that are named in any one list.
const MOST_FACTS: usize = 400;

/// What became true, and what no longer is.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct StateChange {
    pub gained: Vec<String>,
    pub lost: Vec<String>,
    /// What it did to the parts of a temporal goal.
    pub goal: Vec<GoalNews>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct StateFact {
    pub name: String,
    /// Whether the last move made it true.
    pub fresh: bool,
    /// Whether the instruction that fires, or in a goal state the goal, asks for it.
    pub needed: bool,
    pub derived: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct StateFacts {
    /// Those that are needed or fresh come first.
    pub facts: Vec<StateFact>,
    pub total: u32,
    /// What the last move made false.
    pub lost: Vec<String>,
}

pub fn names(task: &Task, atoms: impl IntoIterator<Item = AtomId>) -> Vec<String> {
    task.atom_names(atoms.into_iter().take(MOST_FACTS))
}

/// The facts that hold in `state` and not in `other`.
fn only_in(task: &Task, state: &State, other: &State) -> Vec<String> {
    let is_fact = |atom: &AtomId| !task.is_negative(*atom) && !task.is_memory(*atom);
    names(task, difference(state, other).filter(is_fact))
}

pub fn change(task: &Task, before: &State, after: &State) -> StateChange {
    let (gained, lost) = (only_in(task, after, before), only_in(task, before, after));
    StateChange { gained, lost, goal: news(task, before, after) }
}

/// `needed` is sorted.
pub fn state_facts(task: &Task, before: &State, state: &State, needed: &[AtomId]) -> StateFacts {
    let is_needed = |atom| needed.binary_search(&atom).is_ok();
    let shown = state.iter().filter(|&atom| !task.is_negative(atom) || is_needed(atom));
    let mut facts = Vec::new();
    for atom in shown.filter(|&atom| !task.is_memory(atom)) {
        let (name, fresh) = (task.atom_name(atom).into(), !before.contains(atom));
        facts.push(StateFact { name, fresh, needed: is_needed(atom), derived: false });
    }
    let (then, now) = (task.at(before), task.at(state));
    for (index, DerivedFact { name, .. }) in task.axioms.facts().iter().enumerate() {
        let fact = Formula::Derived(DerivedId::new(index), true);
        // A translator makes some up.
        if now.holds(&fact) && !name.contains("new-axiom@") {
            let (name, fresh) = (name.to_string(), !then.holds(&fact));
            facts.push(StateFact { name, fresh, needed: false, derived: true });
        }
    }
    facts.compact_sort_by_key(|fact| (fact.derived, !fact.needed, !fact.fresh));
    let total = facts.len() as u32;
    facts.truncate(MOST_FACTS);
    StateFacts { facts, total, lost: only_in(task, before, state) }
}
