//! Finds every one of a family of growing sets that holds in a state.
//!
//! Each set is filed under a path of its own atoms. A set only gains atoms, so it can stay there.
//! A bucket that gets too full moves the sets that share an atom into a new one inside it.

use rustc_hash::FxHashMap;

use crate::solver::sets::Context;
use crate::task::{AtomBits, AtomId, State, atoms_of_words};

const BUCKET_SIZE: usize = 12;

#[derive(Default)]
struct Bucket {
    sets: Vec<u32>,
    /// Each holds only sets with its atom.
    inner: Vec<(AtomId, u32)>,
}

pub struct GrowingSets {
    /// The first has the sets that began with no atom.
    buckets: Vec<Bucket>,
    /// The outermost buckets by their atoms, and how many sets each was given.
    outermost: Vec<(u32, u32)>,
    has_bucket: AtomBits,
}

impl GrowingSets {
    pub fn new(atom_count: usize) -> Self {
        let (outermost, has_bucket) = (vec![(0, 0); atom_count], AtomBits::new(atom_count));
        Self { buckets: vec![Bucket::default()], outermost, has_bucket }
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
        let mut bucket = 0;
        if let Some(&atom) = own.iter().min_by_key(commonness) {
            if !self.has_bucket.contains(atom) {
                self.has_bucket.insert(atom);
                self.outermost[atom.index()].0 = self.buckets.len() as u32;
                self.buckets.push(Bucket::default());
            }
            self.outermost[atom.index()].1 += 1;
            bucket = self.outermost[atom.index()].0 as usize;
        }
        let has = |(atom, _): &&(AtomId, u32)| own.binary_search(atom).is_ok();
        while let Some(&(_, inner)) = self.buckets[bucket].inner.iter().find(has) {
            bucket = inner as usize;
        }
        self.buckets[bucket].sets.push(set);
        if self.buckets[bucket].sets.len().is_multiple_of(BUCKET_SIZE) {
            self.divide(cx, bucket, atoms);
        }
    }

    /// By the atom that the most sets have, but not all.
    fn divide<'a>(
        &mut self,
        cx: &Context,
        bucket: usize,
        atoms: impl Fn(u32) -> Option<&'a [AtomId]>,
    ) {
        let mut sets = std::mem::take(&mut self.buckets[bucket].sets);
        sets.retain(|&set| atoms(set).is_some());
        let mut counts: FxHashMap<AtomId, usize> = FxHashMap::default();
        for &atom in sets.iter().filter_map(|&set| atoms(set)).flatten() {
            *counts.entry(atom).or_default() += 1;
            cx.spend(10);
        }
        let splitting = counts.into_iter().filter(|&(_, count)| count < sets.len());
        if let Some((atom, _)) = splitting.max_by_key(|&(atom, count)| (count, atom)) {
            let has =
                |set: &mut u32| atoms(*set).is_some_and(|own| own.binary_search(&atom).is_ok());
            let inner = self.buckets.len() as u32;
            self.buckets
                .push(Bucket { sets: sets.extract_if(.., has).collect(), inner: Vec::new() });
            self.buckets[bucket].inner.push((atom, inner));
        }
        self.buckets[bucket].sets = sets;
    }

    /// At least the sets that hold in `state`.
    pub fn suspects<'a>(&'a self, state: &'a State) -> impl Iterator<Item = u32> + 'a {
        let words = state.words().iter().zip(self.has_bucket.words()).map(|(held, all)| held & all);
        let mut open: Vec<u32> =
            atoms_of_words(words).map(|atom| self.outermost[atom.index()].0).collect();
        open.push(0);
        let buckets = std::iter::from_fn(move || {
            let bucket = &self.buckets[open.pop()? as usize];
            open.extend(
                bucket
                    .inner
                    .iter()
                    .filter(|(atom, _)| state.contains(*atom))
                    .map(|&(_, inner)| inner),
            );
            Some(bucket)
        });
        buckets.flat_map(|bucket| &bucket.sets).copied()
    }
}
