//! Numbered states in one arena. They are cut down to their read atoms, since the others change
//! neither what applies nor what wins.

use std::cell::RefCell;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::analysis::Lists;
use crate::solver::sets::Context;
use crate::task::{AtomId, Outcome, Situation, State, atoms_of_words};

pub struct StateTable {
    base: State,
    /// By state, for each run of 64 words: a mask of those that differ from `base`, and then those words.
    rows: Lists<u64>,
    numbers: HashTable<u32>,
    row: RefCell<Vec<u64>>,
}

pub fn keep_read(cx: &Context, state: &mut State) {
    state.words_mut().iter_mut().zip(cx.read.words()).for_each(|(word, read)| *word &= read);
}

/// Whether `after` has an atom that `before` lacks.
pub fn gains(before: &State, after: &State) -> bool {
    after.words().iter().zip(before.words()).any(|(after, before)| after & !before != 0)
}

/// Writes the read atoms of a successor into `next`.
pub fn write_successor(cx: &Context, situation: &Situation, outcome: &Outcome, next: &mut State) {
    situation.write_successor(outcome, next);
    keep_read(cx, next);
    cx.spend(80 + 4 * next.words().len() + 5 * (outcome.adds.len() + outcome.conditional.len()));
}

/// The atoms by which a whole state with just these read atoms differs from the initial one.
pub fn changed_atoms(cx: &Context, state: &State) -> Vec<AtomId> {
    let variables = &cx.task.variables;
    let differences = state.words().iter().zip(cx.initial.words()).map(|(now, then)| now ^ then);
    let mut changed: Vec<_> = atoms_of_words(differences).map(|atom| variables.of(atom)).collect();
    changed.dedup();
    let value = |variable| {
        let held = variables.values(variable).find(|&atom| state.contains(atom));
        held.or_else(|| variables.values(variable).find(|&atom| !cx.read.contains(atom)))
    };
    changed.into_iter().filter_map(value).collect()
}

impl StateTable {
    pub fn new(cx: &Context) -> Self {
        Self::relative_to(&cx.initial)
    }

    /// For states that differ little from `base`.
    pub fn relative_to(base: &State) -> Self {
        Self {
            base: base.clone(),
            rows: Lists::default(),
            numbers: HashTable::new(),
            row: RefCell::default(),
        }
    }

    pub fn count(&self) -> u32 {
        self.rows.count() as u32
    }

    fn pack(&self, state: &State, row: &mut Vec<u64>) {
        row.clear();
        for (words, base) in state.words().chunks(64).zip(self.base.words().chunks(64)) {
            let header = row.len();
            row.push(0);
            if words == base {
                continue;
            }
            for (index, (&word, _)) in
                words.iter().zip(base).enumerate().filter(|(_, (word, base))| word != base)
            {
                row[header] |= 1 << index;
                row.push(word);
            }
        }
    }

    pub fn find(&self, state: &State) -> Option<u32> {
        let row = &mut *self.row.borrow_mut();
        self.pack(state, row);
        self.numbers
            .find(FxBuildHasher.hash_one(&row[..]), |&number| self.rows[number] == row[..])
            .copied()
    }

    /// Adds a state that is not here yet.
    pub fn insert(&mut self, state: &State) -> u32 {
        let row = &mut *self.row.borrow_mut();
        self.pack(state, row);
        let number = self.rows.push(row);
        let hash = |&number: &u32| FxBuildHasher.hash_one(&self.rows[number]);
        self.numbers.insert_unique(hash(&number), number, hash);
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
