//! One rule of a policy.

use crate::task::{ActionId, AtomId};

/// The paper's `<x, a, r>`: where all of `when` holds, `action` leads to a lower rank or the goal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instruction {
    /// Sorted, with at most one atom of each variable.
    pub when: Box<[AtomId]>,
    pub action: ActionId,
    /// At least 1. The goal has rank 0 and needs no instruction.
    pub rank: u32,
}
