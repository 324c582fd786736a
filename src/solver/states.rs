//! Numbered states in one arena. They are cut down to their read atoms, since the others change
//! neither what applies nor what wins.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::context::Context;
use crate::task::{Outcome, Situation, State};

pub(super) struct StateTable {
    width: usize,
    words: Vec<u64>,
    numbers: HashTable<u32>,
}

pub(super) fn keep_read(cx: &Context, state: &mut State) {
    state.words_mut().iter_mut().zip(cx.read.words()).for_each(|(word, read)| *word &= read);
}

/// Writes the read atoms of a successor into `next`.
pub(super) fn write_successor(
    cx: &Context,
    situation: &Situation,
    outcome: &Outcome,
    next: &mut State,
) {
    situation.write_successor(outcome, next);
    keep_read(cx, next);
    cx.spend(60 + 2 * next.words().len() + 5 * (outcome.adds.len() + outcome.conditional.len()));
}

fn row(words: &[u64], width: usize, number: u32) -> &[u64] {
    &words[number as usize * width..][..width]
}

impl StateTable {
    pub fn new(cx: &Context) -> Self {
        Self { width: cx.read.words().len(), words: Vec::new(), numbers: HashTable::new() }
    }

    pub fn count(&self) -> u32 {
        self.numbers.len() as u32
    }

    pub fn find(&self, state: &State) -> Option<u32> {
        let is_same = |&number: &u32| row(&self.words, self.width, number) == state.words();
        self.numbers.find(FxBuildHasher.hash_one(state.words()), is_same).copied()
    }

    /// Adds a state that is not here yet.
    pub fn insert(&mut self, state: &State) -> u32 {
        let number = self.count();
        self.words.extend_from_slice(state.words());
        let hash = |&number: &u32| FxBuildHasher.hash_one(row(&self.words, self.width, number));
        self.numbers.insert_unique(hash(&number), number, hash);
        number
    }

    pub fn load(&self, number: u32, state: &mut State) {
        state.words_mut().copy_from_slice(row(&self.words, self.width, number));
    }
}
