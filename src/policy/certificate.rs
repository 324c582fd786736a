//! The evidence that states are *not* winning. Ranks are the evidence that they are.
//!
//! All of it speaks of reachable states only.

use crate::task::AtomId;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Certificate {
    pub mutexes: MutexClaims,
    pub not_strong: Refutation,
    pub not_weak: Refutation,
}

/// Claims that hold initially and that, taken together, every outcome of every action preserves.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MutexClaims {
    /// At most one atom of each group holds.
    pub groups: Vec<Vec<AtomId>>,
    /// The atom never holds together with one of its list. Each pair is listed once.
    pub pairs: Vec<(AtomId, Vec<AtomId>)>,
    /// These atoms never hold.
    pub never: Vec<AtomId>,
}

/// A region that wins nowhere in one phase's sense: the union of the states outside any closure
/// and the states in the trap.
///
/// The trap is `lacks` and `states` together. It holds no goal state, and from each of its states
/// every applicable action has an outcome (`not_strong`) or has only outcomes (`not_weak`) that stay
/// in the region. For each member and action, one such outcome serves all of the member's states,
/// and they all land in one member or outside one closure.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Refutation {
    pub closures: Vec<Closure>,
    /// Each stands for the states that have none of its atoms.
    pub lacks: Vec<Vec<AtomId>>,
    /// Each lists the atoms of a state that the initial state does not have. It stands for every
    /// state that agrees with that one on [`Task::read_atoms`](crate::task::Task::read_atoms).
    pub states: Vec<Vec<AtomId>>,
}

/// Sets whose upward closure holds every goal state and its own preimage, but for states that
/// violate a mutex. So it holds the whole winning region, and may hold more.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Closure {
    /// Whether the `when` of each of the phase's instructions counts among the sets.
    pub with_instructions: bool,
    pub sets: Vec<Vec<AtomId>>,
}
