//! Checks a policy and its certificate against a task, with no help from the solver.
//!
//! Each part rests only on those before it: the instructions' descent, the mutex claims, the
//! closures, the traps, and last the verdict and the claim to be complete. Every test errs only
//! towards rejection.

mod closure;
mod complete;
mod cover;
mod cube;
mod descent;
mod induction;
mod mutexes;
mod region;
mod regress;
mod tableau;
mod trap;

use crate::policy::{Phase, Policy, Verdict};
use crate::task::{AtomId, State, Task};
use descent::Plan;
use mutexes::Mutexes;
use region::Region;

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
}

impl Flaw {
    fn because(self, message: impl Into<String>) -> Rejection {
        Rejection { flaw: self, message: message.into() }
    }
}

/// Whether everything that `policy` claims of `task` is proved.
pub fn check(task: &Task, policy: &Policy) -> Result<(), Rejection> {
    if policy.verdict == Verdict::Unknown {
        return Err(Flaw::Verdict.because("the verdict is unknown, so the file proves nothing"));
    }
    if policy.verdict != Verdict::Strong && task.ungrounded > 0 {
        let message = format!("the verdict {} needs all actions to be grounded", policy.verdict);
        return Err(Flaw::Verdict.because(message));
    }
    let strong = Plan::prove(task, Phase::Strong, &policy.strong)?;
    let weak = Plan::prove(task, Phase::Weak, &policy.weak)?;
    let mutexes = Mutexes::new(task, &policy.certificate.mutexes);
    induction::prove(task, &mutexes)?;
    let read = task.read_atoms();
    let not_weak = Region::prove(task, &read, &mutexes, policy, Phase::Weak, None)?;
    let not_strong = Region::prove(task, &read, &mutexes, policy, Phase::Strong, Some(&not_weak))?;

    let proof = Proof { task, strong, weak, not_strong: &not_strong, not_weak: &not_weak };
    proof.check_verdict(policy.verdict)?;
    // A strong policy stays among its own instructions, and a losing task has nothing to win.
    if policy.complete && policy.verdict == Verdict::Weak {
        complete::prove(&proof, policy, &read)?;
    }
    Ok(())
}

/// The parts of a policy, each proved.
struct Proof<'a> {
    task: &'a Task,
    strong: Plan<'a>,
    weak: Plan<'a>,
    not_strong: &'a Region<'a>,
    not_weak: &'a Region<'a>,
}

impl Proof<'_> {
    fn shows_strong(&self, state: &State) -> bool {
        self.task.at(state).is_goal() || self.strong.covers(state)
    }

    fn check_verdict(&self, verdict: Verdict) -> Result<(), Rejection> {
        let initial = &self.task.initial;
        let gap = match verdict {
            Verdict::Strong if !self.shows_strong(initial) => {
                "no strong instruction holds in the initial state"
            }
            Verdict::Weak if !self.not_strong.contains(initial) => {
                "the certificate does not show that the initial state is not strong"
            }
            Verdict::Weak if !self.weak.covers(initial) => {
                "no weak instruction holds in the initial state"
            }
            Verdict::Losing if !self.not_weak.contains(initial) => {
                "the certificate does not show that the goal is out of reach"
            }
            _ => return Ok(()),
        };
        Err(Flaw::Verdict.because(format!("the verdict is {verdict}, but {gap}")))
    }
}

/// A set of atoms for a message, cut short if it is long.
fn show(task: &Task, atoms: impl IntoIterator<Item = AtomId>) -> String {
    const SHOWN: usize = 12;
    let mut atoms = atoms.into_iter();
    let names: Vec<&str> = atoms.by_ref().take(SHOWN).map(|atom| task.atom_name(atom)).collect();
    match atoms.count() {
        0 => format!("{{{}}}", names.join(", ")),
        more => format!("{{{} and {more} more}}", names.join(", ")),
    }
}

/// The atoms in order, each once.
fn sorted(atoms: impl IntoIterator<Item = AtomId>) -> Vec<AtomId> {
    let mut atoms: Vec<AtomId> = atoms.into_iter().collect();
    atoms.sort_unstable();
    atoms.dedup();
    atoms
}
