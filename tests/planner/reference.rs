//! Policies and certificates that are made by brute force, so that the checker is tested on forms
//! that the solver never writes.

use fondant::policy::{Certificate, Closure, Instruction, Phase, Policy, Refutation};
use fondant::task::{AtomId, State};

use crate::support::{Case, Rng, is_fixed};

/// A complete policy with a true certificate.
pub fn policy(case: &Case, rng: &mut Rng) -> Policy {
    let [strong, weak] = Phase::ALL.map(|phase| instructions(case, phase));
    let [not_strong, not_weak] = Phase::ALL.map(|phase| refutation(case, phase, rng));
    let certificate = Certificate { not_strong, not_weak, ..Certificate::default() };
    Policy { verdict: case.verdict, complete: true, strong, weak, certificate }
}

fn steps(case: &Case, phase: Phase, state: &State) -> Option<u32> {
    match phase {
        Phase::Strong => case.truth.strong_steps(state),
        Phase::Weak => case.truth.weak_steps(state),
    }
}

/// The state's atoms, less each that can go while `holds` is true of all states with the rest.
fn generalize(case: &Case, state: &State, holds: impl Fn(&State) -> bool) -> Vec<AtomId> {
    let failing: Vec<&State> = case.truth.states.iter().filter(|state| !holds(state)).collect();
    let mut atoms: Vec<AtomId> =
        state.iter().filter(|&a| !is_fixed(&case.task.variables, a)).collect();
    for atom in atoms.clone() {
        let fewer: Vec<AtomId> = atoms.iter().copied().filter(|&kept| kept != atom).collect();
        if !failing.iter().any(|state| state.contains_all(&fewer)) {
            atoms = fewer;
        }
    }
    atoms
}

/// Each holds in as many states as it can, though no one instruction need hold after an outcome.
fn instructions(case: &Case, phase: Phase) -> Vec<Instruction> {
    let task = &case.task;
    let mut instructions: Vec<Instruction> = Vec::new();
    for state in &case.truth.states {
        let Some(rank @ 1..) = steps(case, phase, state) else { continue };
        if instructions.iter().any(|known| known.rank == rank && state.contains_all(&known.when)) {
            continue;
        }
        let descends = |action, state: &State| {
            let (at, action) = (task.at(state), task.action(action));
            let is_lower =
                |outcome| steps(case, phase, &at.successor(outcome)).is_some_and(|s| s < rank);
            let mut outcomes = action.outcomes.iter();
            at.meets(&action.precondition)
                && if phase == Phase::Strong {
                    outcomes.all(is_lower)
                } else {
                    outcomes.any(is_lower)
                }
        };
        let action = task.action_ids().find(|&action| descends(action, state)).unwrap();
        let when = generalize(case, state, |state| descends(action, state)).into();
        instructions.push(Instruction { when, action, rank });
    }
    instructions
}

/// The states that do not win, as a trap, as what lies outside a closure, or as what each lacks.
fn refutation(case: &Case, phase: Phase, rng: &mut Rng) -> Refutation {
    let task = &case.task;
    let wins = |state: &State| steps(case, phase, state).is_some();
    let losers = case.truth.states.iter().filter(|state| !wins(state));
    let mut refutation = Refutation::default();
    match rng.u8(..3) {
        0 => {
            let changes =
                |state: &State| state.iter().filter(|&a| !task.initial.contains(a)).collect();
            refutation.states = losers.map(changes).collect();
        }
        1 => {
            let absent =
                |state: &State| task.variables.atoms().filter(|&a| !state.contains(a)).collect();
            refutation.lacks = losers.map(absent).collect();
        }
        _ => {
            let mut sets: Vec<Vec<AtomId>> = Vec::new();
            let read = task.read_atoms();
            for state in case.truth.states.iter().filter(|state| wins(state)) {
                if !sets.iter().any(|set| state.contains_all(set)) {
                    let set = generalize(case, state, wins).into_iter();
                    sets.push(set.filter(|&atom| read.contains(atom)).collect());
                }
            }
            refutation.closures.push(Closure { with_instructions: false, sets });
        }
    }
    refutation
}
