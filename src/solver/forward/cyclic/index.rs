//! Finds every one of a family of growing sets that holds in a state.
//!
//! Each set is filed under a path of its own atoms. A set only gains atoms, so it can stay there.
//! A drawer that gets too full hands the sets that share an atom down to a new one.

use rustc_hash::FxHashMap;

use crate::solver::sets::Context;
use crate::task::{AtomBits, AtomId, State, atoms_of_words};

const ROOM: usize = 12;

#[derive(Default)]
struct Drawer {
    sets: Vec<u32>,
    /// Each holds only sets with its atom.
    inner: Vec<(AtomId, u32)>,
}

pub struct GrowingSets {
    /// The first has the sets that began with no atom.
    drawers: Vec<Drawer>,
    /// The outermost drawers by their atoms, and how many sets each was given.
    outermost: Vec<(u32, u32)>,
    has_drawer: AtomBits,
}

impl GrowingSets {
    pub fn new(atom_count: usize) -> Self {
        let (outermost, has_drawer) = (vec![(0, 0); atom_count], AtomBits::new(atom_count));
        Self { drawers: vec![Drawer::default()], outermost, has_drawer }
    }

    /// Files the set with this number. `atoms` gives the sorted atoms of any set that is still wanted.
    pub fn insert<'a>(
        &mut self,
        cx: &Context,
        set: u32,
        atoms: impl Fn(u32) -> Option<&'a [AtomId]>,
    ) {
        let own = atoms(set).unwrap_or_default();
        // What the initial state lacks is seldom true.
        let commonness = |atom: &&AtomId| {
            self.outermost[atom.index()].1 + 8 * u32::from(cx.initial.contains(**atom))
        };
        let mut drawer = 0;
        if let Some(&atom) = own.iter().min_by_key(commonness) {
            if !self.has_drawer.contains(atom) {
                self.has_drawer.insert(atom);
                self.outermost[atom.index()].0 = self.drawers.len() as u32;
                self.drawers.push(Drawer::default());
            }
            self.outermost[atom.index()].1 += 1;
            drawer = self.outermost[atom.index()].0 as usize;
        }
        let has = |(atom, _): &&(AtomId, u32)| own.binary_search(atom).is_ok();
        while let Some(&(_, inner)) = self.drawers[drawer].inner.iter().find(has) {
            drawer = inner as usize;
        }
        self.drawers[drawer].sets.push(set);
        if self.drawers[drawer].sets.len().is_multiple_of(ROOM) {
            self.divide(cx, drawer, atoms);
        }
    }

    /// By the atom that the most sets have, but not all.
    fn divide<'a>(
        &mut self,
        cx: &Context,
        drawer: usize,
        atoms: impl Fn(u32) -> Option<&'a [AtomId]>,
    ) {
        let mut sets = std::mem::take(&mut self.drawers[drawer].sets);
        sets.retain(|&set| atoms(set).is_some());
        let mut counts: FxHashMap<AtomId, usize> = FxHashMap::default();
        for &atom in sets.iter().filter_map(|&set| atoms(set)).flatten() {
            *counts.entry(atom).or_default() += 1;
            cx.spend(10);
        }
        let telling = counts.into_iter().filter(|&(_, count)| count < sets.len());
        if let Some((atom, _)) = telling.max_by_key(|&(atom, count)| (count, atom)) {
            let has =
                |set: &mut u32| atoms(*set).is_some_and(|own| own.binary_search(&atom).is_ok());
            let inner = self.drawers.len() as u32;
            self.drawers
                .push(Drawer { sets: sets.extract_if(.., has).collect(), inner: Vec::new() });
            self.drawers[drawer].inner.push((atom, inner));
        }
        self.drawers[drawer].sets = sets;
    }

    /// At least the sets that hold in `state`.
    pub fn suspects<'a>(&'a self, state: &'a State) -> impl Iterator<Item = u32> + 'a {
        let words = state.words().iter().zip(self.has_drawer.words()).map(|(held, all)| held & all);
        let mut open: Vec<u32> =
            atoms_of_words(words).map(|atom| self.outermost[atom.index()].0).collect();
        open.push(0);
        let drawers = std::iter::from_fn(move || {
            let drawer = &self.drawers[open.pop()? as usize];
            open.extend(
                drawer
                    .inner
                    .iter()
                    .filter(|(atom, _)| state.contains(*atom))
                    .map(|&(_, inner)| inner),
            );
            Some(drawer)
        });
        drawers.flat_map(|drawer| &drawer.sets).copied()
    }
}
