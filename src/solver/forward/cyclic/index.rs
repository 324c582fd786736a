//! Finds every one of a family of growing sets that holds in a state.
//!
//! Each set is filed under one of its atoms, a rare one. A set only gains atoms, so it stays there.

use crate::solver::sets::Context;
use crate::task::{AtomBits, AtomId, State, atoms_of_words};

pub struct WatchIndex<T> {
    watched: AtomBits,
    /// By atom.
    watchers: Vec<Vec<T>>,
    /// Sets that had no atom.
    everywhere: Vec<T>,
}

impl<T: Copy + PartialEq> WatchIndex<T> {
    pub fn new(atom_count: usize) -> Self {
        let watchers = vec![Vec::new(); atom_count];
        Self { watched: AtomBits::new(atom_count), watchers, everywhere: Vec::new() }
    }

    /// Returns the atom under which the set is filed.
    pub fn insert(&mut self, cx: &Context, atoms: &[AtomId], item: T) -> Option<AtomId> {
        // What the initial state lacks is seldom true.
        let commonness = |atom: &&AtomId| {
            self.watchers[atom.index()].len() + 8 * usize::from(cx.initial.contains(**atom))
        };
        let watch = atoms.iter().min_by_key(commonness).copied();
        self.list(watch).push(item);
        watch.into_iter().for_each(|atom| self.watched.insert(atom));
        watch
    }

    pub fn remove(&mut self, watch: Option<AtomId>, item: T) {
        self.list(watch).retain(|&other| other != item);
    }

    fn list(&mut self, watch: Option<AtomId>) -> &mut Vec<T> {
        watch.map_or(&mut self.everywhere, |atom| &mut self.watchers[atom.index()])
    }

    /// At least the sets that hold in `state`.
    pub fn suspects<'a>(&'a self, state: &'a State) -> impl Iterator<Item = T> + 'a {
        let words = state.words().iter().zip(self.watched.words()).map(|(held, all)| held & all);
        let filed = atoms_of_words(words).flat_map(|atom| &self.watchers[atom.index()]);
        filed.chain(&self.everywhere).copied()
    }
}
