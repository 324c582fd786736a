//! Sets of atoms as rows of bits.

use std::ops::Range;

use super::AtomId;

/// A set of atoms, one bit each. Sets that meet in one operation have the same capacity.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct AtomBits(Box<[u64]>);

impl AtomBits {
    /// The empty set, with room for `atom_count` atoms.
    pub fn new(atom_count: usize) -> Self {
        Self(vec![0; atom_count.div_ceil(64)].into())
    }

    pub fn from_atoms(atom_count: usize, atoms: impl IntoIterator<Item = AtomId>) -> Self {
        let mut bits = Self::new(atom_count);
        atoms.into_iter().for_each(|atom| bits.insert(atom));
        bits
    }

    #[inline(always)]
    pub fn contains(&self, atom: AtomId) -> bool {
        self.0[atom.index() / 64] >> (atom.0 % 64) & 1 != 0
    }

    #[inline]
    pub fn contains_all(&self, atoms: &[AtomId]) -> bool {
        atoms.iter().all(|&atom| self.contains(atom))
    }

    #[inline(always)]
    pub fn insert(&mut self, atom: AtomId) {
        self.0[atom.index() / 64] |= 1 << (atom.0 % 64);
    }

    #[inline(always)]
    pub fn remove(&mut self, atom: AtomId) {
        self.0[atom.index() / 64] &= !(1 << (atom.0 % 64));
    }

    /// Removes a non-empty run of consecutive atoms.
    #[inline]
    pub fn remove_range(&mut self, atoms: Range<u32>) {
        let (first, last) = (atoms.start as usize / 64, (atoms.end as usize - 1) / 64);
        let from_start = !0u64 << (atoms.start % 64);
        let to_end = !0u64 >> (63 - (atoms.end - 1) % 64);
        if first == last {
            self.0[first] &= !(from_start & to_end);
        } else {
            self.0[first] &= !from_start;
            self.0[first + 1..last].fill(0);
            self.0[last] &= !to_end;
        }
    }

    /// The atoms in increasing order.
    pub fn iter(&self) -> impl Iterator<Item = AtomId> + '_ {
        atoms_of_words(self.0.iter().copied())
    }

    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.0
    }

    #[inline]
    pub fn words_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }
}

/// The atoms whose bits are set, in increasing order.
pub fn atoms_of_words(words: impl Iterator<Item = u64>) -> impl Iterator<Item = AtomId> {
    words.enumerate().flat_map(|(index, mut word)| {
        std::iter::from_fn(move || {
            let bit = (word != 0).then(|| word.trailing_zeros())?;
            word &= word - 1;
            Some(AtomId(index as u32 * 64 + bit))
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_is_removed_within_and_across_words() {
        for range in [0..1, 3..64, 63..65, 10..190, 128..200] {
            let mut bits = AtomBits::from_atoms(200, (0..200).map(AtomId));
            bits.remove_range(range.clone());
            let kept = (0..200).filter(|atom| !range.contains(atom)).map(AtomId);
            assert!(bits.iter().eq(kept), "{range:?}");
        }
    }
}
