//! Checks a policy and its certificate against a task, with no help from the solver.
//!
//! Each part rests only on those before it: the instructions' descent, the mutex claims, the
//! closures and the trap of each layer, and last the verdict and the claim to be complete. Every
//! test errs only towards rejection.

mod atoms;
mod closure;
mod complete;
mod cube;
mod descent;
mod induction;
mod layers;
mod mutexes;
mod refuted;
mod regress;
mod rejection;
mod tableau;
mod trap;
mod upward;
mod verdict;

use crate::policy::{Policy, Verdict};
use crate::task::Task;
use descent::Plan;
use mutexes::Mutexes;
pub use rejection::{Flaw, Rejection};

/// Whether everything that `policy` claims of `task` is proved.
pub fn check(task: &Task, policy: &Policy) -> Result<(), Rejection> {
    if policy.verdict == Verdict::Unknown {
        return Err(Flaw::Verdict.because("the verdict is unknown, so the file proves nothing"));
    }
    if policy.verdict != Verdict::Strong && task.ungrounded > 0 {
        let message = format!("the verdict {} needs all actions to be grounded", policy.verdict);
        return Err(Flaw::Verdict.because(message));
    }
    let plan = Plan::prove(task, policy)?;
    let mutexes = Mutexes::new(task, &policy.certificate.mutexes);
    induction::prove(task, &mutexes)?;
    let refuted = layers::prove(task, &mutexes, policy)?;
    verdict::prove(&plan, &refuted)?;
    // A strong policy stays among its own instructions, and a losing task has nothing to win.
    if policy.complete && policy.verdict == Verdict::Weak {
        complete::prove(&plan, &refuted)?;
    }
    Ok(())
}
