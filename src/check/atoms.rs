//! Small operations on sets of atoms.

use crate::task::{AtomBits, AtomId};

/// The atoms in order, each once.
pub fn sorted(atoms: impl IntoIterator<Item = AtomId>) -> Vec<AtomId> {
    let mut atoms: Vec<AtomId> = atoms.into_iter().collect();
    atoms.sort_unstable();
    atoms.dedup();
    atoms
}

/// The atoms that are in both.
pub fn common(first: &AtomBits, second: &AtomBits) -> AtomBits {
    let mut both = first.clone();
    both.words_mut().iter_mut().zip(second.words()).for_each(|(word, other)| *word &= other);
    both
}

/// The atoms that are not in `atoms`, and the spare bits of the last word.
pub fn complement(mut atoms: AtomBits) -> AtomBits {
    atoms.words_mut().iter_mut().for_each(|word| *word = !*word);
    atoms
}
