//! Atoms, actions and conditions in the user's own names, and the search among those.

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::sorting::CompactSort;
use crate::task::{Action, ActionId, AtomId, Formula, State, Task};

/// The most atoms that are named in any one list.
pub const MOST_ATOMS: usize = 200;
/// Up to this many atoms, a label is the whole set.
const MOST_LINES: usize = 4;
/// Of a condition that is written out, in bytes.
const LONGEST_FORMULA: usize = 240;

/// The first few of a list that may be long.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Sample<T> {
    pub items: Vec<T>,
    pub total: u32,
}

impl<T> Sample<T> {
    /// Describes the first `most` of `all`, and counts the rest.
    pub fn of<S>(
        all: impl IntoIterator<Item = S>,
        most: usize,
        describe: impl FnMut(S) -> T,
    ) -> Self {
        let mut all = all.into_iter().fuse();
        let items: Vec<T> = all.by_ref().take(most).map(describe).collect();
        let total = (items.len() + all.count()) as u32;
        Self { items, total }
    }
}

pub fn names(task: &Task, atoms: impl IntoIterator<Item = AtomId>) -> Sample<String> {
    Sample::of(atoms, MOST_ATOMS, |atom| task.atom_name(atom).into())
}

pub fn action_name(task: &Task, action: ActionId) -> String {
    task.action(action).name.to_string()
}

/// Two atoms that no reachable state has together, or one twice that none has.
pub fn mutex_names(task: &Task, (first, second): (AtomId, AtomId)) -> (String, String) {
    (task.atom_name(first).into(), task.atom_name(second).into())
}

/// Tests whether an action's name has every word of `search`.
pub fn has_words(search: &str) -> impl Fn(&Action) -> bool + use<> {
    let search = search.to_lowercase();
    move |action| search.split_whitespace().all(|word| action.name.contains(word))
}

/// Whether an atom is a fact of the user's, which not every outcome of the action adds.
pub fn tells_outcomes_apart(task: &Task, action: &Action, atom: AtomId) -> bool {
    !task.is_memory(atom) && action.outcomes.iter().any(|outcome| !outcome.adds.contains(&atom))
}

/// The atoms of a state that do not just say that something is false.
pub fn true_facts(task: &Task, state: &State) -> Vec<AtomId> {
    state.iter().filter(|&atom| !task.is_negative(atom)).collect()
}

/// In PDDL spelling, cut short with an ellipsis.
pub fn formula_text(task: &Task, formula: &Formula) -> String {
    let mut text = String::new();
    write_formula(task, formula, &mut text);
    text
}

fn write_formula(task: &Task, formula: &Formula, text: &mut String) {
    let mut list = |head: &str, parts: &[Formula]| {
        text.push_str(head);
        for part in parts {
            text.push(' ');
            if text.len() > LONGEST_FORMULA {
                text.push('…');
                break;
            }
            write_formula(task, part, text);
        }
        text.push(')');
    };
    match formula {
        Formula::Constant(true) => list("(and", &[]),
        Formula::Constant(false) => list("(or", &[]),
        Formula::And(parts) => list("(and", parts),
        Formula::Or(parts) => list("(or", parts),
        Formula::Derived(fact, false) => list("(not", &[Formula::Derived(*fact, true)]),
        Formula::Derived(fact, true) => text.push_str(&task.axioms.facts()[fact.index()].name),
        Formula::Atom(atom) => text.push_str(task.atom_name(*atom)),
    }
}

/// Short labels for the nodes of one picture, which show what tells the nodes apart.
pub struct Labels<'a> {
    task: &'a Task,
    holders: FxHashMap<AtomId, usize>,
    /// Sorted. Left out of every label.
    shared: Vec<AtomId>,
}

impl<'a> Labels<'a> {
    pub fn new<'s>(task: &'a Task, sets: impl IntoIterator<Item = &'s [AtomId]>) -> Self {
        let (mut holders, mut count, mut longest) = (FxHashMap::default(), 0, 0);
        for set in sets {
            set.iter().for_each(|&atom| *holders.entry(atom).or_insert(0) += 1);
            count += 1;
            longest = longest.max(set.len());
        }
        let mut shared = Vec::new();
        if count > 1 && longest > MOST_LINES {
            shared
                .extend(holders.iter().filter(|&(_, &held)| held == count).map(|(&atom, _)| atom));
            shared.sort_unstable();
        }
        Self { task, holders, shared }
    }

    /// The atoms that all the nodes hold, if the labels leave them out.
    pub fn shared(&self) -> Sample<String> {
        names(self.task, self.shared.iter().copied())
    }

    /// A set that does not fit is told by its rarest atoms, outside the initial state if possible.
    pub fn of(&self, set: &[AtomId]) -> Sample<String> {
        let mut atoms = set.to_vec();
        atoms.retain(|atom| self.shared.binary_search(atom).is_err());
        let mut lines = MOST_LINES;
        if atoms.len() > MOST_LINES {
            atoms.compact_sort_by_key(|atom| {
                (self.task.initial.contains(*atom), self.holders[atom])
            });
            lines -= 1;
        }
        Sample::of(atoms, lines, |atom| self.task.atom_name(atom).into())
    }
}
