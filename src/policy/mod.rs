//! Ranked instructions, the policy that they induce, and the certificate of a verdict.

mod certificate;
mod dot;
mod index;
mod json;
mod phase;
mod prp;
mod read;
mod verdict;

use std::io;

use serde::{Deserialize, Serialize};

use crate::task::{ActionId, AtomId, State, Task};
pub use certificate::{Certificate, Closure, MutexClaims, Refutation};
pub use index::InstructionIndex;
pub use phase::{ByPhase, Phase, Preimage};
pub use read::{PolicyFile, ReadError, UnknownName};
pub use verdict::Verdict;

// Shared with the checker.
pub(crate) mod possible;
pub(crate) mod subsets;

/// The version of the policy file that is written.
const FILE_FORMAT: u32 = 1;

/// How a policy is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum PolicyFormat {
    /// The policy file, with its certificate. It is the only format that can be checked.
    #[default]
    Json,
    /// PRP's rules, of which the first that matches is played.
    Prp,
    /// A Graphviz graph of the instructions.
    Dot,
}

/// The paper's `<x, a, r>`: where all of `when` holds, `action` leads to a lower rank or the goal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instruction {
    /// Sorted, with at most one atom of each variable.
    pub when: Box<[AtomId]>,
    pub action: ActionId,
    /// At least 1. The goal has rank 0 and needs no instruction.
    pub rank: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Policy {
    pub verdict: Verdict,
    /// Whether the policy is best-effort in every state that it can reach.
    pub complete: bool,
    /// Every outcome of each leads to the goal or to a strong instruction of lower rank.
    pub strong: Vec<Instruction>,
    /// Some outcome of each leads to the goal or to a weak instruction of lower rank.
    pub weak: Vec<Instruction>,
    pub certificate: Certificate,
}

impl Policy {
    pub fn instructions(&self, phase: Phase) -> &[Instruction] {
        match phase {
            Phase::Strong => &self.strong,
            Phase::Weak => &self.weak,
        }
    }

    /// What to play in a state that is not a goal: the lowest-ranked strong instruction that holds,
    /// or else the lowest-ranked weak one. Among equal ranks it is the first listed.
    pub fn instruction(&self, state: &State) -> Option<(Phase, &Instruction)> {
        Phase::ALL.into_iter().find_map(|phase| {
            let holding = self.instructions(phase).iter().filter(|i| state.contains_all(&i.when));
            Some((phase, holding.min_by_key(|instruction| instruction.rank)?))
        })
    }

    /// Streams the policy to `out` in many small writes, so `out` should be buffered.
    pub fn write(
        &self,
        task: &Task,
        format: PolicyFormat,
        out: &mut dyn io::Write,
    ) -> io::Result<()> {
        match format {
            PolicyFormat::Json => json::write(task, self, out),
            PolicyFormat::Prp => prp::write(task, self, out),
            PolicyFormat::Dot => dot::write(task, self, out),
        }
    }

    /// [`Self::write`] to a string.
    pub fn export(&self, task: &Task, format: PolicyFormat) -> String {
        let mut bytes = Vec::new();
        self.write(task, format, &mut bytes).expect("a vector takes every write");
        String::from_utf8(bytes).expect("every format is UTF-8")
    }
}
