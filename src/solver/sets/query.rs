//! The two forms of a set whose subsets are looked for: a state's bits, and a draft's short list.

use super::context::Context;
use super::draft::Draft;
use crate::task::{AtomBits, AtomId};

pub trait Query {
    fn bits(&self) -> &AtomBits;
    fn signature(&self, cx: &Context) -> Signature;
    /// The work of going through [`Self::members`].
    fn span(&self) -> usize;
    fn members(&self) -> impl Iterator<Item = AtomId>;
}

impl Query for AtomBits {
    fn bits(&self) -> &AtomBits {
        self
    }

    fn signature(&self, cx: &Context) -> Signature {
        cx.spend(self.words().len() / 4);
        Signature::of_bits(self)
    }

    fn span(&self) -> usize {
        self.words().iter().map(|word| 1 + 8 * word.count_ones() as usize).sum()
    }

    fn members(&self) -> impl Iterator<Item = AtomId> {
        self.iter()
    }
}

impl Query for Draft {
    fn bits(&self) -> &AtomBits {
        Draft::bits(self)
    }

    fn signature(&self, cx: &Context) -> Signature {
        if self.atoms().len() < self.bits().words().len() / 8 {
            Signature::of_atoms(self.atoms())
        } else {
            self.bits().signature(cx)
        }
    }

    fn span(&self) -> usize {
        8 * self.atoms().len()
    }

    fn members(&self) -> impl Iterator<Item = AtomId> {
        self.atoms().iter().copied()
    }
}

/// A set's bits, folded to a fixed width. A subset has a subset of them.
#[derive(Clone, Copy, Default)]
pub struct Signature([u64; 4]);

impl Signature {
    pub fn of_atoms(atoms: &[AtomId]) -> Self {
        let mut words = [0; 4];
        atoms.iter().for_each(|atom| words[atom.index() / 64 % 4] |= 1 << (atom.0 % 64));
        Self(words)
    }

    #[inline]
    fn of_bits(atoms: &AtomBits) -> Self {
        let mut words = [0; 4];
        let (whole, rest) = atoms.words().as_chunks::<4>();
        whole.iter().for_each(|chunk| words = std::array::from_fn(|i| words[i] | chunk[i]));
        words.iter_mut().zip(rest).for_each(|(word, more)| *word |= more);
        Self(words)
    }

    pub fn keep_common(&mut self, other: Self) {
        self.0 = std::array::from_fn(|i| self.0[i] & other.0[i]);
    }

    #[inline(always)]
    pub fn is_within(&self, other: &Self) -> bool {
        (0..4).fold(0, |extra, i| extra | self.0[i] & !other.0[i]) == 0
    }
}
