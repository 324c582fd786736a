//! The pool: candidates that wait to be selected, in one heap for each key.
//!
//! A set that entered the basis without being regressed waits here too, until it is the least. A heap
//! learns of new sets only when it is asked for its least, so a key that rests costs nothing.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use hashbrown::HashTable;

use crate::solver::sets::{Context, Ledger, Query, SetFacts, SetId, SetStatus, Trie};
use crate::task::AtomId;

/// A key has a first part and up to three that break ties.
pub const MAX_PARTS: usize = 4;

/// The paper's `key(x)`. Any key is sound, since any order of selection is.
pub trait SelectionKey {
    fn value(&self, set: SetFacts) -> KeyValue;
}

/// The value of a key, with the least first. A part that is not a number counts as infinite.
#[derive(Clone, Copy, Debug)]
pub struct KeyValue {
    first: f64,
    /// Single precision keeps an entry of the pool at 24 bytes.
    ties: [f32; MAX_PARTS - 1],
}

impl KeyValue {
    #[inline]
    pub(crate) fn new([first, ties @ ..]: [f64; MAX_PARTS]) -> Self {
        Self { first, ties: ties.map(|part| part as f32) }
    }

    /// Parts that the key does not have are 0.
    pub fn parts(&self) -> [f64; MAX_PARTS] {
        [self.first, self.ties[0].into(), self.ties[1].into(), self.ties[2].into()]
    }
}

impl Ord for KeyValue {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        (self.first, self.ties).partial_cmp(&(other.first, other.ties)).unwrap_or(Ordering::Equal)
    }
}

impl PartialOrd for KeyValue {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for KeyValue {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for KeyValue {}

#[derive(Default)]
struct Heap {
    entries: BinaryHeap<Reverse<(KeyValue, SetId)>>,
    /// How many of the arrivals it has seen.
    seen: usize,
}

#[derive(Default)]
pub struct Pool {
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

impl Pool {
    pub fn size(&self) -> u32 {
        self.size
    }

    /// The waiting sets, oldest first.
    pub fn members<'a>(&'a self, ledger: &'a Ledger) -> impl Iterator<Item = SetId> + 'a {
        self.arrivals.iter().copied().filter(|&set| ledger.status(set) == SetStatus::Pooled)
    }

    /// The set with just these atoms, if it is waiting or went from here into the basis and is still there.
    pub fn twin(&self, ledger: &Ledger, atoms: &[AtomId]) -> Option<SetId> {
        let is_twin = |&set: &SetId| {
            let own = ledger.atoms(set);
            !matches!(ledger.status(set), SetStatus::Skipped | SetStatus::Removed)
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

    /// Queues a set that went straight into the basis, to be regressed when it is the least.
    pub fn push_unregressed(&mut self, set: SetId) {
        self.arrivals.push(set);
    }

    /// Takes out a waiting set, which is about to be selected or skipped.
    pub fn take(&mut self, cx: &Context, ledger: &Ledger, set: SetId) {
        self.size -= 1;
        if let Some(trie) = &mut self.trie {
            trie.remove(cx, ledger.atoms(set));
        }
    }

    /// The least set by the key with this number, of those that are due.
    /// The caller must see to it that the set is no longer due.
    pub fn pop(
        &mut self,
        cx: &Context,
        ledger: &Ledger,
        index: usize,
        key: &impl SelectionKey,
    ) -> Option<SetId> {
        if self.heaps.len() <= index {
            self.heaps.resize_with(index + 1, Heap::default);
        }
        let heap = &mut self.heaps[index];
        let news = self.arrivals[heap.seen..].iter().filter(|&&set| ledger.is_due(set));
        heap.entries.extend(news.map(|&set| {
            cx.spend(50 + 2 * ledger.atoms(set).len());
            Reverse((key.value(ledger.facts(set)), set))
        }));
        heap.seen = self.arrivals.len();
        loop {
            let Reverse((_, set)) = heap.entries.pop()?;
            cx.spend(150);
            if ledger.is_due(set) {
                return Some(set);
            }
        }
    }

    /// Forgets the order, since the keys have changed.
    pub fn reorder(&mut self, ledger: &Ledger) {
        self.heaps.clear();
        self.arrivals.retain(|&set| ledger.is_due(set));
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
