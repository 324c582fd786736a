//! The mutex claims, by atom. The tables grow with the claims, never with the square of the atoms.

use super::atoms::sorted;
use crate::policy::MutexClaims;
use crate::policy::subsets::Chunk;
use crate::task::{AtomBits, AtomId, Task};

pub struct Mutexes {
    pub never: AtomBits,
    pub groups: Vec<Box<[Chunk]>>,
    groups_of: Vec<Vec<usize>>,
    /// For each atom, those that it is paired with, in either direction.
    paired: Vec<Box<[Chunk]>>,
}

impl Mutexes {
    pub fn new(task: &Task, claims: &MutexClaims) -> Self {
        let count = task.atom_count();
        let mut never = AtomBits::from_atoms(count, claims.never.iter().copied());
        let mut groups_of = vec![Vec::new(); count];
        let mut groups = Vec::new();
        for group in claims.groups.iter().map(|group| sorted(group.iter().copied())) {
            group.iter().for_each(|atom| groups_of[atom.index()].push(groups.len()));
            groups.push(Chunk::pack(&group).collect());
        }
        let mut partners = vec![Vec::new(); count];
        for (atom, others) in &claims.pairs {
            for other in others {
                if other == atom {
                    never.insert(*atom);
                }
                partners[atom.index()].push(*other);
                partners[other.index()].push(*atom);
            }
        }
        let paired = partners.into_iter().map(|row| Chunk::pack(&sorted(row)).collect()).collect();
        Self { never, groups, groups_of, paired }
    }

    /// Places in [`Self::groups`], in order.
    #[inline]
    pub fn groups_of(&self, atom: AtomId) -> &[usize] {
        &self.groups_of[atom.index()]
    }

    #[inline]
    pub fn paired(&self, atom: AtomId) -> &[Chunk] {
        &self.paired[atom.index()]
    }

    /// Whether a pair or a group has this atom.
    pub fn constrain(&self, atom: AtomId) -> bool {
        !(self.paired(atom).is_empty() && self.groups_of(atom).is_empty())
    }

    /// Whether a pair or a group has both of these different atoms.
    pub fn separate(&self, first: AtomId, second: AtomId) -> bool {
        let row = self.paired(first);
        let chunk = row.binary_search_by_key(&(second.0 / 64), |chunk| chunk.word);
        let others = self.groups_of(second);
        chunk.is_ok_and(|place| row[place].mask >> (second.0 % 64) & 1 != 0)
            || self.groups_of(first).iter().any(|group| others.binary_search(group).is_ok())
    }
}
