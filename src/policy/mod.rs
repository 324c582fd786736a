//! Ranked instructions, the policy that they induce, and the certificate of a verdict.

mod certificate;
mod dot;
mod export;
mod index;
mod induced;
mod instruction;
mod json;
mod phase;
mod prp;
mod read;
mod verdict;

pub use certificate::{Certificate, Closure, MutexClaims, Refutation};
pub use export::PolicyFormat;
pub use index::InstructionIndex;
pub use induced::Policy;
pub use instruction::Instruction;
pub use phase::{ByPhase, Phase, Preimage};
pub use read::{PolicyFile, ReadError, UnknownName};
pub use verdict::Verdict;

// Shared with the checker.
pub(crate) mod envelope;
pub(crate) mod subsets;
