//! What the checker answers when a part does not hold.

use crate::task::{AtomId, Task};

/// Why a policy or its certificate does not hold.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Rejection {
    /// The part that fails.
    pub flaw: Flaw,
    /// Its place in the policy file, and the cause, in the task's own names.
    pub message: String,
}

/// The parts of a check that can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Flaw {
    /// An instruction's action may not apply, or may not lead to a lower rank.
    Instruction,
    /// A mutex claim is false initially, or an action may break it.
    Mutex,
    /// A closure misses a goal state, or a part of its own preimage.
    Closure,
    /// A trap holds a goal state, or has a way out.
    Trap,
    /// The parts hold, but do not prove the verdict.
    Verdict,
    /// The policy claims to be complete, and is not shown to be.
    Incomplete,
    /// The policy's chance is not shown to be what it claims.
    Chance,
    /// Its expected cost is not what it claims.
    Cost,
}

impl Flaw {
    pub(super) fn because(self, message: impl Into<String>) -> Rejection {
        Rejection { flaw: self, message: message.into() }
    }
}

/// A set of atoms for a message, cut short if it is long.
pub fn show(task: &Task, atoms: impl IntoIterator<Item = AtomId>) -> String {
    const SHOWN: usize = 12;
    let mut atoms = atoms.into_iter();
    let names: Vec<&str> = atoms.by_ref().take(SHOWN).map(|atom| task.atom_name(atom)).collect();
    match atoms.count() {
        0 => format!("{{{}}}", names.join(", ")),
        more => format!("{{{} and {more} more}}", names.join(", ")),
    }
}
