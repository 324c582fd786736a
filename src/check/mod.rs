//! Checks a policy and its certificate against a task, with no help from the solver.
//!
//! Each part rests only on those before it: the instructions' descent, the mutex claims, the
//! closures, the counts and the trap of each layer, the verdict, the claim to be complete, and last
//! the chance and the cost. Every test errs only towards rejection.

mod atoms;
mod complete;
mod count;
mod cube;
mod descent;
mod fair;
mod figures;
mod induction;
mod layers;
mod moves;
mod mutexes;
mod preimage;
mod refuted;
mod regress;
mod rejection;
mod tableau;
mod trap;
mod upward;
mod verdict;

use crate::policy::Policy;
use crate::task::Task;
use descent::ProvedPolicy;
use mutexes::Mutexes;
pub use rejection::{Flaw, Rejection};
use verdict::Claim;

/// Whether everything that `policy` claims of `task` is proved, but for the bounds among its figures.
pub fn check(task: &Task, policy: &Policy) -> Result<(), Rejection> {
    let claim = Claim::of(task, policy)?;
    let proved = ProvedPolicy::prove(task, policy)?;
    let mutexes = Mutexes::new(task, &policy.certificate.mutexes);
    induction::prove(task, &mutexes)?;
    let refuted = layers::prove(task, &mutexes, policy)?;
    claim.prove(&proved, &refuted)?;
    if claim.asks_for_completeness {
        complete::prove(&proved, &refuted)?;
    }
    figures::prove(&proved)
}
