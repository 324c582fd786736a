//! The atoms that have a row, grouped by predicate.

use serde::Serialize;

use super::tally::Tally;
use crate::task::{AtomBits, AtomId, Name, Task};

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct MatrixRows {
    /// How many columns were read for them.
    pub columns: u32,
    /// In the order of their names, so that none moves past another as the run grows.
    pub groups: Vec<MatrixGroup>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct MatrixGroup {
    /// A predicate, or `not` and one. The facts without arguments share the empty name.
    pub name: String,
    /// In the order in which sets first had them. Atoms of the goal that none has come last.
    pub rows: Vec<MatrixRow>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct MatrixRow {
    pub atom: AtomId,
    pub name: String,
    pub initial: bool,
    pub goal: bool,
}

/// The group of the atoms of a temporal goal. No predicate has a blank in its name.
const MEMORY: &str = "the automaton";

/// Its predicate, and whether it is negated.
fn group_of(atom: &Name) -> (&str, bool) {
    atom.arguments().next().map_or(("", false), |_| (atom.head(), atom.is_negated()))
}

pub fn rows(task: &Task, tally: &Tally) -> MatrixRows {
    let bits = |atoms: &[AtomId]| AtomBits::from_atoms(task.atom_count(), atoms.iter().copied());
    let (seen, goal) = (bits(&tally.atoms), bits(&task.goal.atoms));
    let unseen = task.goal.atoms.iter().filter(|&&atom| !seen.contains(atom));
    let (mut keys, mut groups) = (Vec::new(), Vec::new());
    for &atom in tally.atoms.iter().chain(unseen) {
        let name = task.variables.name(atom);
        let key @ (predicate, negated) =
            if task.is_memory(atom) { (MEMORY, false) } else { group_of(name) };
        let place = keys.binary_search(&key).unwrap_or_else(|place| {
            let name = if negated { format!("not {predicate}") } else { predicate.into() };
            keys.insert(place, key);
            groups.insert(place, MatrixGroup { name, rows: Vec::new() });
            place
        });
        let (initial, goal) = (task.initial.contains(atom), goal.contains(atom));
        groups[place].rows.push(MatrixRow { atom, name: name.to_string(), initial, goal });
    }
    MatrixRows { columns: tally.columns as u32, groups }
}
