//! The basis: an antichain whose upward closure is the region known so far.

use rustc_hash::FxHashMap;

use crate::solver::sets::{Context, Ledger, Query, SetId, SetStatus, Trie};
use crate::task::{AtomId, is_subset};

pub struct Basis {
    trie: Trie,
    /// Every set that was ever in the basis, in order of selection. An index here is a *place*.
    selected: Vec<SetId>,
    /// By place: a bit for each atom, modulo 64, or 0 if the set is dense or removed.
    signatures: Vec<u64>,
    /// For each atom, the places of the sets that hold it.
    holders: FxHashMap<AtomId, Vec<u32>>,
    size: u32,
    largest: usize,
}

impl Basis {
    pub fn new() -> Self {
        Self {
            trie: Trie::new(),
            selected: Vec::new(),
            signatures: Vec::new(),
            holders: FxHashMap::default(),
            size: 0,
            largest: 0,
        }
    }

    pub fn size(&self) -> u32 {
        self.size
    }

    pub fn selected(&self) -> &[SetId] {
        &self.selected
    }

    pub fn members<'a>(&'a self, ledger: &'a Ledger) -> impl Iterator<Item = SetId> + 'a {
        self.selected.iter().copied().filter(|&set| ledger.status(set) != SetStatus::Removed)
    }

    /// A member that is a subset of `atoms`. There is one just if they lie in `UP(B)`.
    #[inline]
    pub fn cover(&self, cx: &Context, atoms: &impl Query) -> Option<SetId> {
        self.trie.subset(cx, atoms)
    }

    /// Basis extension (the lemma of that name): adds a set that no member covers, and removes its
    /// supersets.
    pub fn extend(&mut self, cx: &Context, ledger: &mut Ledger, set: SetId) {
        let place = self.selected.len() as u32;
        ledger.select(set, place);
        for removed in self.supersets(cx, ledger, ledger.atoms(set)) {
            self.trie.remove(cx, ledger.atoms(removed));
            ledger.remove(removed, set);
            self.size -= 1;
        }
        let atoms = ledger.atoms(set);
        self.trie.insert(cx, atoms, set);
        self.selected.push(set);
        if Trie::is_dense(cx, atoms) {
            self.signatures.push(0);
        } else {
            self.signatures.push(signature(atoms));
            atoms.iter().for_each(|&atom| self.holders.entry(atom).or_default().push(place));
        }
        self.size += 1;
        self.largest = self.largest.max(atoms.len());
        cx.spend(100 + 20 * atoms.len());
    }

    /// The members that hold all of `atoms`. They are about to be removed.
    fn supersets(&mut self, cx: &Context, ledger: &Ledger, atoms: &[AtomId]) -> Vec<SetId> {
        if atoms.len() >= self.largest {
            return Vec::new();
        }
        let mut found = self.trie.dense_supersets(cx, atoms);
        for place in self.sparse_supersets(cx, ledger, atoms) {
            self.signatures[place as usize] = 0;
            found.push(self.selected[place as usize]);
        }
        found
    }

    /// The places of the members that hold all of `atoms` and are not [dense](Trie::is_dense), looked
    /// for among the holders of the rarest.
    fn sparse_supersets(&self, cx: &Context, ledger: &Ledger, atoms: &[AtomId]) -> Vec<u32> {
        let holders =
            atoms.iter().map(|atom| self.holders.get(atom).map_or(&[][..], Vec::as_slice));
        let Some(suspects) = holders.min_by_key(|places| places.len()) else {
            return (0..self.selected.len() as u32)
                .filter(|&place| self.signatures[place as usize] != 0)
                .collect();
        };
        cx.spend(suspects.len());
        let wanted = signature(atoms);
        let is_superset = |&place: &u32| {
            self.signatures[place as usize] & wanted == wanted && {
                cx.spend(20 + atoms.len());
                is_subset(atoms, ledger.atoms(self.selected[place as usize]))
            }
        };
        suspects.iter().copied().filter(is_superset).collect()
    }
}

fn signature(atoms: &[AtomId]) -> u64 {
    // Multiplying spreads the atoms of two-valued variables, whose numbers are all even or all odd.
    atoms.iter().fold(0, |bits, atom| bits | 1 << (atom.0.wrapping_mul(0x9E37_79B1) >> 26))
}
