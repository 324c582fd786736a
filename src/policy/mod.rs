//! Ranked instructions, the policy that they induce, and the certificate of a verdict.

mod automaton;
mod certificate;
mod concept;
mod document;
mod dot;
mod export;
mod figures;
mod goal_sets;
mod index;
mod induced;
mod instruction;
mod json;
mod namesakes;
mod phase;
mod prp;
mod read;
mod verdict;
mod verdicts;

pub use certificate::{Certificate, Closure, Count, MutexClaims, Refutation};
pub use concept::Concept;
pub use document::ReadError;
pub use export::PolicyFormat;
pub use figures::Figures;
pub use index::InstructionIndex;
pub use induced::Policy;
pub use instruction::Instruction;
pub use phase::{ByPhase, Phase, Preimage};
pub use read::{PolicyFile, UnknownName};
pub use verdict::Verdict;
pub use verdicts::Verdicts;

// Shared with the checker.
pub(crate) mod envelope;
pub(crate) mod subsets;
