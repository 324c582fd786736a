//! Proves that a weak policy is best-effort in every state that it can reach: it plays a strong
//! instruction wherever a state is strong, and a weak one wherever a state is weak.

use rustc_hash::FxHashSet;

use super::region::common;
use super::{Flaw, Proof, Rejection, show};
use crate::policy::possible::Possible;
use crate::policy::{Phase, Policy};
use crate::task::{AtomBits, AtomId, State, Task};

pub fn prove(proof: &Proof, policy: &Policy, read: &AtomBits) -> Result<(), Rejection> {
    // States that agree on these atoms play alike for ever.
    let mut telling = read.clone();
    let instructions = policy.strong.iter().chain(&policy.weak);
    instructions.flat_map(|instruction| &instruction.when).for_each(|&atom| telling.insert(atom));

    // Closures were proved with their sets cut down to the read atoms.
    let uncut = telling == *read;
    if uncut && Phase::ALL.into_iter().all(|phase| covers_region(proof.task, policy, phase)) {
        return Ok(());
    }
    walk(proof, &telling)
}

/// Whether a closure shows that the goal and the phase's instructions hold its whole region.
fn covers_region(task: &Task, policy: &Policy, phase: Phase) -> bool {
    let anything = Possible::anything(task);
    let is_goal_set =
        |set: &Vec<AtomId>| anything.with(set).is_some_and(|states| states.must_meet(&task.goal));
    let mut closures = policy.certificate.refutation(phase).closures.iter();
    closures.any(|closure| closure.sets.iter().all(is_goal_set))
}

/// Visits every state that the policy reaches before it is strong.
fn walk(proof: &Proof, telling: &AtomBits) -> Result<(), Rejection> {
    let task = proof.task;
    let reject = |state: &State, cause: &str| {
        let changes = show(task, state.iter().filter(|&atom| !task.initial.contains(atom)));
        let place = format!("the state that differs from the initial one by {changes}");
        Flaw::Incomplete.because(format!("policy_complete: play can reach {place}, where {cause}"))
    };
    let mut seen = FxHashSet::from_iter([common(&task.initial, telling)]);
    let mut pending = vec![task.initial.clone()];
    while let Some(state) = pending.pop() {
        if proof.shows_strong(&state) {
            continue;
        }
        let Some(action) = proof.weak.action(&state) else {
            if proof.not_weak.contains(&state) {
                continue;
            }
            return Err(reject(&state, "no instruction holds and the goal may be within reach"));
        };
        if !proof.not_strong.contains(&state) {
            return Err(reject(&state, "no strong instruction holds and the goal may be forced"));
        }
        let situation = task.at(&state);
        let next = task.action(action).outcomes.iter().map(|outcome| situation.successor(outcome));
        pending.extend(next.filter(|next| seen.insert(common(next, telling))));
    }
    Ok(())
}
