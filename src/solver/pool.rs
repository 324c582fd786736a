//! The pool: candidates that wait to be selected, in one heap for each key.
//!
//! A set that entered the basis without being regressed waits here too, for its turn to be. A heap
//! learns of new sets only when it is asked for its least, so a key that rests costs nothing.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashTable;

use super::SetId;
use super::context::Context;
use super::key::{BoundKey, KeyValue};
use super::ledger::{Ledger, Standing};
use super::query::Query;
use super::trie::Trie;
use crate::task::AtomId;

#[derive(Default)]
struct Heap {
    entries: BinaryHeap<Reverse<(KeyValue, SetId)>>,
    /// How many of the arrivals it has seen.
    seen: usize,
}

#[derive(Default)]
pub(super) struct Pool {
    arrivals: Vec<SetId>,
    heaps: Vec<Heap>,
    size: u32,
    /// Every set that was ever pooled, by its atoms. Most regressions repeat one.
    known: HashTable<SetId>,
    /// The waiting sets by inclusion, kept only while selection must be checked for minimality.
    trie: Option<Trie>,
}

/// The same for any order of the atoms.
fn hash(atoms: &[AtomId]) -> u64 {
    let mix = |atom: &AtomId| {
        let spread = (u64::from(atom.0) + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (spread ^ spread >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9)
    };
    let sum = atoms.iter().map(mix).fold(0, u64::wrapping_add);
    sum ^ sum >> 32
}

fn is_due(ledger: &Ledger, set: SetId) -> bool {
    matches!(ledger.standing(set), Standing::Waiting | Standing::Unexpanded)
}

impl Pool {
    pub fn size(&self) -> u32 {
        self.size
    }

    /// The waiting sets, oldest first.
    pub fn members<'a>(&'a self, ledger: &'a Ledger) -> impl Iterator<Item = SetId> + 'a {
        self.arrivals.iter().copied().filter(|&set| ledger.standing(set) == Standing::Waiting)
    }

    /// The set with just these atoms, if it is waiting or went from here into the basis and is still there.
    pub fn twin(&self, ledger: &Ledger, atoms: &[AtomId]) -> Option<SetId> {
        let is_twin = |&set: &SetId| {
            let own = ledger.atoms(set);
            !matches!(ledger.standing(set), Standing::Skipped | Standing::Removed)
                && own.len() == atoms.len()
                && atoms.iter().all(|atom| own.binary_search(atom).is_ok())
        };
        self.known.find(hash(atoms), is_twin).copied()
    }

    pub fn push(&mut self, cx: &Context, ledger: &Ledger, set: SetId) {
        let atoms = ledger.atoms(set);
        self.arrivals.push(set);
        self.size += 1;
        self.known.insert_unique(hash(atoms), set, |&set| hash(ledger.atoms(set)));
        if let Some(trie) = &mut self.trie {
            trie.insert(cx, atoms, set);
        }
        cx.spend(120 + 3 * atoms.len());
    }

    /// Queues a set that went straight into the basis, to be regressed in its turn.
    pub fn push_unexpanded(&mut self, set: SetId) {
        self.arrivals.push(set);
    }

    /// Takes out a waiting set, which is about to be selected or skipped.
    pub fn take(&mut self, cx: &Context, ledger: &Ledger, set: SetId) {
        self.size -= 1;
        if let Some(trie) = &mut self.trie {
            trie.remove(cx, ledger.atoms(set));
        }
    }

    /// The least set by the key with this number, of those that are waiting or unexpanded.
    /// The caller must see to it that the set is no longer either.
    pub fn pop(
        &mut self,
        cx: &Context,
        ledger: &Ledger,
        index: usize,
        key: &BoundKey,
    ) -> Option<SetId> {
        if self.heaps.len() <= index {
            self.heaps.resize_with(index + 1, Heap::default);
        }
        let heap = &mut self.heaps[index];
        let news = self.arrivals[heap.seen..].iter().filter(|&&set| is_due(ledger, set));
        heap.entries.extend(news.map(|&set| {
            cx.spend(50 + 2 * ledger.atoms(set).len());
            Reverse((key.value(ledger.facts(set)), set))
        }));
        heap.seen = self.arrivals.len();
        loop {
            let Reverse((_, set)) = heap.entries.pop()?;
            cx.spend(150);
            if is_due(ledger, set) {
                return Some(set);
            }
        }
    }

    /// Forgets the order, since the keys have changed.
    pub fn reorder(&mut self, ledger: &Ledger) {
        self.heaps.clear();
        self.arrivals.retain(|&set| is_due(ledger, set));
    }

    /// Starts or stops answering [`Self::subset`].
    pub fn check_minimality(&mut self, cx: &Context, ledger: &Ledger, on: bool) {
        self.trie = on.then(|| {
            let mut trie = Trie::new();
            self.members(ledger).for_each(|set| trie.insert(cx, ledger.atoms(set), set));
            trie
        });
    }

    /// A waiting subset of `atoms`, while minimality is checked.
    pub fn subset(&self, cx: &Context, atoms: &impl Query) -> Option<SetId> {
        self.trie.as_ref()?.subset(cx, atoms)
    }
}
