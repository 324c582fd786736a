//! Finds the instruction to play without a scan of the whole policy.

use super::instruction::Instruction;
use super::subsets::SubsetIndex;
use crate::task::AtomBits;

/// The instructions of one phase. Answers are places in their list.
pub struct InstructionIndex<'a> {
    instructions: &'a [Instruction],
    by_rank: Vec<usize>,
    sets: SubsetIndex,
}

/// The places of the instructions by rank, and among equal ranks as listed.
pub(super) fn order_of_play(instructions: &[Instruction]) -> Vec<usize> {
    let mut places: Vec<usize> = (0..instructions.len()).collect();
    places.sort_by_key(|&place| instructions[place].rank);
    places
}

impl<'a> InstructionIndex<'a> {
    pub fn new(instructions: &'a [Instruction]) -> Self {
        let by_rank = order_of_play(instructions);
        let whens: Vec<_> = by_rank.iter().map(|&place| &instructions[place].when).collect();
        Self { instructions, sets: SubsetIndex::new(&whens), by_rank }
    }

    /// Some instruction that holds.
    pub fn any(&self, atoms: &AtomBits) -> Option<usize> {
        self.sets.any(atoms).map(|found| self.by_rank[found])
    }

    /// The instruction that is played: the first of the lowest rank that holds.
    pub fn lowest(&self, atoms: &AtomBits) -> Option<usize> {
        self.sets.first(atoms).map(|found| self.by_rank[found])
    }

    /// Some instruction that holds and has a rank under `rank`.
    pub fn any_below(&self, atoms: &AtomBits, rank: u32) -> Option<usize> {
        let bound = self.by_rank.partition_point(|&place| self.instructions[place].rank < rank);
        self.sets.any_before(atoms, bound).map(|found| self.by_rank[found])
    }
}
