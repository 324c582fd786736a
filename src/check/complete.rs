//! Proves that a policy is best-effort in every state that it can reach: there it plays an
//! instruction of the first of its concept's phases in which the state wins.

use rustc_hash::FxHashSet;

use super::atoms::common;
use super::descent::ProvedPolicy;
use super::refuted::Refuted;
use super::rejection::{Flaw, Rejection, show};
use crate::policy::envelope::Envelope;
use crate::policy::{Concept, Phase};
use crate::task::{AtomId, State};

pub fn prove(proved: &ProvedPolicy, refuted: &Refuted) -> Result<(), Rejection> {
    let concept = proved.policy.concept;
    let phases = concept.phases();
    let covered = phases.iter().take_while(|&&phase| covers_region(proved, refuted, phase)).count();
    if covered == phases.len() {
        return Ok(());
    }
    // Play never leaves the strong instructions, nor the strong and cyclic ones together. The walk
    // goes on through cyclic ones only to see that no strong state is among them.
    let safe = match concept {
        Concept::Strong => Phase::Strong,
        Concept::Best if covered == 0 => Phase::Strong,
        Concept::Cyclic | Concept::Best => Phase::Cyclic,
    };
    walk(proved, refuted, safe)
}

/// Whether a closure shows that each state of the phase's region is a goal, or has an instruction
/// of that phase or a better one.
fn covers_region(proved: &ProvedPolicy, refuted: &Refuted, phase: Phase) -> bool {
    let anything = Envelope::anything(proved.task);
    let wins = |set: &Vec<AtomId>| {
        anything.with(set).is_none_or(|states| {
            proved.covers(phase, states.must()) || states.must_meet(&proved.task.goal)
        })
    };
    refuted.of(phase).closures().iter().rev().any(|closure| closure.sets.iter().all(wins))
}

/// Visits every state that the policy reaches before an instruction of `safe` or better holds.
fn walk(proved: &ProvedPolicy, refuted: &Refuted, safe: Phase) -> Result<(), Rejection> {
    let task = proved.task;
    // States that agree on these atoms play alike for ever.
    let mut relevant = refuted.read.clone();
    let instructions = Phase::ALL.into_iter().flat_map(|phase| proved.policy.instructions(phase));
    instructions.flat_map(|instruction| &instruction.when).for_each(|&atom| relevant.insert(atom));

    let refute = |state: &State, phase| {
        if refuted.of(phase).holds_reached(state) {
            return Ok(());
        }
        let cause = match phase {
            Phase::Strong => "no strong instruction holds and the goal may be forced",
            Phase::Cyclic => "no cyclic instruction holds and the goal may be sure under fairness",
            Phase::Weak => "no instruction holds and the goal may be within reach",
        };
        let changes = show(task, state.iter().filter(|&atom| !task.initial.contains(atom)));
        let place = format!("the state that differs from the initial one by {changes}");
        let message = format!("policy_complete: play can reach {place}, where {cause}");
        Err(Flaw::Incomplete.because(message))
    };
    let mut seen = FxHashSet::from_iter([common(&task.initial, &relevant)]);
    let mut pending = vec![task.initial.clone()];
    while let Some(state) = pending.pop() {
        let situation = task.at(&state);
        if situation.is_goal() || proved.covers(safe, &state) {
            continue;
        }
        // The state must not win in the phase before the one that plays, or in the last if none does.
        let phases = proved.policy.concept.phases();
        let plays = |pair: &[Phase]| Some((pair[0], proved.action(pair[1], &state)?));
        let Some((before, action)) = phases.windows(2).find_map(plays) else {
            refute(&state, Phase::Weak)?;
            continue;
        };
        refute(&state, before)?;
        let next = action.outcomes.iter().map(|outcome| situation.successor(outcome));
        pending.extend(next.filter(|next| seen.insert(common(next, &relevant))));
    }
    Ok(())
}
