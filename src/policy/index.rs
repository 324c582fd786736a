//! Finds the instruction to play without a scan of the whole policy.

use super::instruction::Instruction;
use super::subsets::SubsetIndex;
use crate::task::{AtomBits, AtomId};

/// The instructions of one phase. Answers are places in their list.
pub struct InstructionIndex {
    /// In the order of play: the rank, and the place.
    order: Vec<(u32, u32)>,
    sets: SubsetIndex,
}

/// Each rank with its place, by rank, and among equal ranks as listed.
pub(super) fn order_of_play(ranks: impl Iterator<Item = u32>) -> Vec<(u32, u32)> {
    let mut order: Vec<(u32, u32)> = ranks.zip(0..).collect();
    order.sort_unstable();
    order
}

impl InstructionIndex {
    pub fn new(instructions: &[Instruction]) -> Self {
        Self::of(&instructions.iter().map(|it| (it.rank, &*it.when)).collect::<Vec<_>>())
    }

    /// From the rank and the atoms of each instruction.
    pub fn of(instructions: &[(u32, &[AtomId])]) -> Self {
        let order = order_of_play(instructions.iter().map(|&(rank, _)| rank));
        let whens: Vec<_> = order.iter().map(|&(_, at)| instructions[at as usize].1).collect();
        Self { sets: SubsetIndex::new(&whens), order }
    }

    pub fn count(&self) -> usize {
        self.order.len()
    }

    fn place(&self, found: usize) -> usize {
        self.order[found].1 as usize
    }

    fn count_below(&self, rank: u32) -> usize {
        self.order.partition_point(|&(own, _)| own < rank)
    }

    /// Some instruction that holds.
    pub fn any(&self, atoms: &AtomBits) -> Option<usize> {
        self.sets.any(atoms).map(|found| self.place(found))
    }

    /// Some instruction that holds and has a rank under `rank`.
    pub fn any_below(&self, atoms: &AtomBits, rank: u32) -> Option<usize> {
        self.sets.any_before(atoms, self.count_below(rank)).map(|found| self.place(found))
    }

    /// The instruction that is played: the first of the lowest rank that holds.
    pub fn lowest(&self, atoms: &AtomBits) -> Option<usize> {
        self.sets.first(atoms).map(|found| self.place(found))
    }

    /// [`Self::lowest`], if its rank is under `rank`.
    pub fn lowest_below(&self, atoms: &AtomBits, rank: u32) -> Option<usize> {
        let bound = Some(self.count_below(rank)).filter(|&bound| bound > 0)?;
        self.sets.first(atoms).filter(|&found| found < bound).map(|found| self.place(found))
    }

    /// Every instruction that holds, in no useful order. `None` if there are more than `most`.
    pub fn at_most(&self, atoms: &AtomBits, most: usize) -> Option<Vec<usize>> {
        Some(self.sets.at_most(atoms, most)?.into_iter().map(|found| self.place(found)).collect())
    }
}
