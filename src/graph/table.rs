//! Numbered states in one arena, each stored as the words in which it differs from a base.

use std::cell::Cell;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

use crate::lists::Lists;
use crate::task::{State, atoms_of_words};

pub struct StateTable {
    base: State,
    /// By state, for each run of 64 words: a mask of those that differ from `base`, and then those words.
    rows: Lists<u64>,
    numbers: HashTable<u32>,
}

thread_local! {
    /// The last state that was packed, so that the next allocates nothing.
    static ROW: Cell<Vec<u64>> = const { Cell::new(Vec::new()) };
}

impl StateTable {
    /// For states that differ little from `base`.
    pub fn relative_to(base: &State) -> Self {
        Self { base: base.clone(), rows: Lists::default(), numbers: HashTable::new() }
    }

    pub fn count(&self) -> u32 {
        self.rows.count() as u32
    }

    /// About the memory in use. It is the same on every machine.
    pub fn bytes(&self) -> u64 {
        8 * self.rows.item_count() as u64 + 12 * u64::from(self.count())
    }

    #[inline]
    fn pack(&self, state: &State) -> Vec<u64> {
        let mut row = ROW.take();
        row.clear();
        for (words, base) in state.words().chunks(64).zip(self.base.words().chunks(64)) {
            let (header, mut changed) = (row.len(), 0);
            row.push(0);
            if words.len() == 64 && words == base {
                continue;
            }
            for (index, (&word, &base)) in words.iter().zip(base).enumerate() {
                if word != base {
                    changed |= 1 << index;
                    row.push(word);
                }
            }
            row[header] = changed;
        }
        row
    }

    pub fn find(&self, state: &State) -> Option<u32> {
        let row = self.pack(state);
        let found = self.numbers.find(hash(&row), |&number| is_same(&self.rows[number], &row));
        ROW.set(row);
        found.copied()
    }

    /// The number of the state. A new one gets the next.
    pub fn insert(&mut self, state: &State) -> u32 {
        let (row, rows) = (self.pack(state), &self.rows);
        let is_it = |&number: &u32| is_same(&rows[number], &row);
        let number = match self.numbers.entry(hash(&row), is_it, |&number| hash(&rows[number])) {
            Entry::Occupied(entry) => *entry.get(),
            Entry::Vacant(entry) => *entry.insert(self.rows.push(&row)).get(),
        };
        ROW.set(row);
        number
    }

    pub fn load(&self, number: u32, state: &mut State) {
        state.words_mut().copy_from_slice(self.base.words());
        let mut row = self.rows[number].iter().copied();
        for words in state.words_mut().chunks_mut(64) {
            let changed = atoms_of_words(row.next().into_iter());
            changed.zip(&mut row).for_each(|(index, word)| words[index.index()] = word);
        }
    }
}

#[inline]
fn hash(row: &[u64]) -> u64 {
    FxBuildHasher.hash_one(row)
}

/// Rows are a few words, for which a call of `memcmp` costs more than the comparison.
#[inline]
fn is_same(first: &[u64], second: &[u64]) -> bool {
    first.len() == second.len() && first.iter().zip(second).all(|(a, b)| a == b)
}
