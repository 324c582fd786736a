//! Short labels for the nodes of one picture, which show what tells the nodes apart.

use rustc_hash::FxHashMap;

use super::cards::{Sample, names};
use crate::sorting::CompactSort;
use crate::task::{AtomId, Task};

/// Up to this many atoms, a label is the whole set.
const MOST_LINES: usize = 4;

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
