//! Small random changes to a policy or to its task. Many of them leave the policy right.

use fondant::policy::{Closure, Instruction, MutexClaims, Policy, Refutation, Verdict};
use fondant::task::{ActionId, AtomId, Condition, Task};
use fondant::{Concept, Verdicts};

use crate::support::{Rng, any_atom, any_atoms, any_outcome, pick};

pub fn policy(rng: &mut Rng, task: &Task, policy: &mut Policy) {
    if rng.u8(..6) < if policy.concept == Concept::Strong { 1 } else { 4 } {
        return cyclic_parts(rng, task, policy);
    }
    let certificate = &mut policy.certificate;
    match rng.u8(..9) {
        0 => {
            policy.verdict = *pick(rng, &[Verdict::Strong, Verdict::Weak, Verdict::Losing]);
            policy.possible = Verdicts::from_iter([policy.verdict]);
        }
        1 => policy.complete = true,
        2 => instructions(rng, task, &mut policy.strong),
        3 => instructions(rng, task, &mut policy.weak),
        4 => mutexes(rng, task, &mut certificate.mutexes),
        5 => refutation(rng, task, &mut certificate.not_strong),
        6 => refutation(rng, task, &mut certificate.not_weak),
        7 => certificate.not_weak = certificate.not_strong.clone(),
        _ => policy.strong = policy.weak.clone(),
    }
}

/// A change to the solution, to `possible`, or to what is said of cyclic states.
fn cyclic_parts(rng: &mut Rng, task: &Task, policy: &mut Policy) {
    let certificate = &mut policy.certificate;
    let layers = &mut certificate.not_cyclic;
    let place = rng.usize(..layers.len().max(1));
    match rng.u8(..14) {
        0..=2 => {
            policy.possible =
                Verdicts::of(Concept::Best).iter().filter(|_| rng.u8(..5) < 2).collect();
            policy.verdict = policy.possible.verdict();
            policy.complete = rng.bool();
        }
        3 => policy.concept = *pick(rng, &[Concept::Cyclic, Concept::Best]),
        4 | 5 => instructions(rng, task, &mut policy.cyclic),
        6 => policy.cyclic = policy.weak.clone(),
        7 if rng.bool() => policy.strong.clear(),
        7 => policy.cyclic.clear(),
        8 => {
            // The forgery that is nearest to the truth: what is not strong is said not to be cyclic.
            layers.push(certificate.not_strong.clone());
            (policy.verdict, policy.complete) = (Verdict::Weak, false);
            policy.possible = Verdicts::from_iter([Verdict::Weak]);
        }
        _ if layers.is_empty() => layers.push(Refutation::default()),
        9 => drop(layers.remove(place)),
        10 => layers.swap(0, place),
        _ => refutation(rng, task, &mut layers[place]),
    }
}

/// Makes one action fair, or unfair.
pub fn fairness(rng: &mut Rng, task: &mut Task) {
    let action = rng.usize(..task.actions.len());
    task.actions[action].fair ^= true;
}

/// The states stay the same.
pub fn task(rng: &mut Rng, task: &mut Task) {
    let variables = &task.variables;
    let action = rng.usize(..task.actions.len());
    let action = &mut task.actions[action];
    let outcome = rng.usize(..action.outcomes.len());
    match rng.u8(..6) {
        0 => {
            let atom = any_atom(rng, variables);
            task.initial.remove_range(variables.range(variables.of(atom)));
            task.initial.insert(atom);
        }
        1 => task.goal = Condition::of_atoms(any_atoms(rng, variables, 2)),
        2 => action.precondition = Condition::of_atoms(any_atoms(rng, variables, 1)),
        3 => action.outcomes[outcome].adds = any_outcome(rng, variables).adds,
        4 => action.outcomes = [action.outcomes[outcome].clone()].into(),
        _ => {
            action.outcomes = [&action.outcomes[..], &[any_outcome(rng, variables)]].concat().into()
        }
    }
}

fn instructions(rng: &mut Rng, task: &Task, instructions: &mut Vec<Instruction>) {
    let action = ActionId::new(rng.usize(..task.actions.len()));
    if instructions.is_empty() || rng.u8(..5) == 0 {
        let when = task.action(action).precondition.atoms.clone();
        return instructions.push(Instruction { when, action, rank: rng.u32(1..8) });
    }
    let place = rng.usize(..instructions.len());
    match rng.u8(..5) {
        0 => drop(instructions.remove(place)),
        1 => instructions.truncate(place),
        2 => instructions[place].action = action,
        3 => instructions[place].rank = rng.u32(0..8),
        _ => {
            let mut when = instructions[place].when.to_vec();
            set(rng, task, &mut when);
            instructions[place].when = when.into();
        }
    }
}

pub fn mutexes(rng: &mut Rng, task: &Task, claims: &mut MutexClaims) {
    let (atom, other) = (any_atom(rng, &task.variables), any_atom(rng, &task.variables));
    match rng.u8(..4) {
        0 => claims.never.push(atom),
        1 => sets(rng, task, &mut claims.groups),
        _ => claims.pairs.push((atom, vec![other])),
    }
}

fn refutation(rng: &mut Rng, task: &Task, refutation: &mut Refutation) {
    match rng.u8(..6) {
        0 => sets(rng, task, &mut refutation.lacks),
        1 => sets(rng, task, &mut refutation.states),
        2 => refutation.states.push(Vec::new()),
        3 => {
            let sets = vec![task.goal.atoms.to_vec()];
            refutation.closures.push(Closure { with_instructions: rng.bool(), sets });
        }
        _ => refutation.closures.iter_mut().for_each(|closure| sets(rng, task, &mut closure.sets)),
    }
}

fn sets(rng: &mut Rng, task: &Task, sets: &mut Vec<Vec<AtomId>>) {
    if sets.is_empty() || rng.u8(..3) == 0 {
        let size = rng.usize(1..=3);
        return sets.push(any_atoms(rng, &task.variables, size));
    }
    let place = rng.usize(..sets.len());
    if rng.bool() { drop(sets.remove(place)) } else { set(rng, task, &mut sets[place]) }
}

fn set(rng: &mut Rng, task: &Task, atoms: &mut Vec<AtomId>) {
    if !atoms.is_empty() && rng.bool() {
        atoms.remove(rng.usize(..atoms.len()));
    } else {
        atoms.push(any_atom(rng, &task.variables));
        atoms.sort_unstable();
        atoms.dedup();
    }
}
