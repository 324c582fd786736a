//! What the guide and the search for a path share. Both are greedy best-first searches with deferred
//! evaluation, in which novelty leads off the plateaus that the estimate alone would have to fill.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use crate::solver::sets::Context;
use crate::task::{AtomBits, AtomId, atoms_of_words};

/// Each added atom gets a row as long as a state, so novelty looks at only so many of one step.
pub const MOST_NOTED: usize = 256;

/// Several queues that take turns. Each has its items under a key of two parts, the least first.
pub struct OpenList<T, const N: usize> {
    pub queues: [BinaryHeap<Reverse<(u32, u32, T)>>; N],
    /// What a turn adds to each queue's bill. The queue with the least bill goes first.
    prices: [u64; N],
    pub bills: [u64; N],
}

impl<T: Ord, const N: usize> OpenList<T, N> {
    pub fn new(prices: [u64; N]) -> Self {
        Self { queues: prices.map(|_| BinaryHeap::new()), prices, bills: [0; N] }
    }

    pub fn push(&mut self, queue: usize, (first, second): (u32, u32), item: T) {
        self.queues[queue].push(Reverse((first, second, item)));
    }

    /// Gives a turn to the first queue of those that `is_able`.
    pub fn turn(&mut self, is_able: impl Fn(&Self, usize) -> bool) -> Option<usize> {
        let able = (0..N).filter(|&queue| is_able(self, queue));
        able.min_by_key(|&queue| self.bills[queue])
            .inspect(|&queue| self.bills[queue] += self.prices[queue])
    }
}

/// The pairs of atoms that a search has seen at each *level*, such as one estimate: for an added
/// atom, by rising level, the atoms that it was added beside.
#[derive(Default)]
pub struct Novelty(FxHashMap<AtomId, Vec<(u32, AtomBits)>>);

impl Novelty {
    /// What `atom` was added beside, at each of these levels at which it was added.
    pub fn seen(&self, atom: AtomId, levels: &RangeInclusive<u32>) -> &[(u32, AtomBits)] {
        let rows = self.0.get(&atom).map_or(&[][..], Vec::as_slice);
        let rows = &rows[rows.partition_point(|(level, _)| level < levels.start())..];
        &rows[..rows.partition_point(|(level, _)| level <= levels.end())]
    }

    /// Those of `atoms` that `atom` was added beside at none of these levels.
    pub fn unseen<'a>(
        &'a self,
        atom: AtomId,
        levels: &RangeInclusive<u32>,
        atoms: &'a AtomBits,
    ) -> impl Iterator<Item = AtomId> + use<'a> {
        let rows = self.seen(atom, levels);
        atoms_of_words(atoms.words().iter().enumerate().map(move |(index, &word)| {
            rows.iter().fold(word, |unseen, (_, seen)| unseen & !seen.words()[index])
        }))
    }

    /// Notes that `atom` was added beside `atoms`.
    pub fn note(&mut self, cx: &Context, level: u32, atom: AtomId, atoms: &AtomBits) {
        cx.spend(15 + atoms.words().len() / 2);
        let rows = self.0.entry(atom).or_default();
        match rows.binary_search_by_key(&level, |&(level, _)| level) {
            Ok(place) => {
                let seen = rows[place].1.words_mut().iter_mut();
                seen.zip(atoms.words()).for_each(|(seen, word)| *seen |= word);
            }
            Err(place) => rows.insert(place, (level, atoms.clone())),
        }
    }
}
