//! Policies and certificates that are made by brute force, so that the checker is tested on forms
//! that the solver never writes.

use fondant::policy::{Certificate, Closure, Instruction, Phase, Policy, Refutation};
use fondant::task::{AtomId, State};
use fondant::{Concept, Verdicts};

use crate::support::{Case, Rng, is_fixed, pick};

/// How a refutation tells the states that do not win.
#[derive(Clone, Copy)]
pub enum Form {
    States,
    Lacks,
    Closure,
}

pub const FORMS: [Form; 3] = [Form::States, Form::Lacks, Form::Closure];

/// A complete policy with a true certificate, under [`Concept::Strong`].
pub fn policy(case: &Case, rng: &mut Rng) -> Policy {
    policy_under(Concept::Strong, &FORMS, case, rng)
}

/// Each layer of the certificate has one of `forms`.
pub fn policy_under(concept: Concept, forms: &[Form], case: &Case, rng: &mut Rng) -> Policy {
    let truth = &case.truth;
    let has = |phase| concept.phases().contains(&phase);
    // Except under `strong`, any phase may have a list, and a list may leave states to the better ones.
    let is_lean = concept != Concept::Strong && rng.bool();
    let [strong, cyclic, weak] = Phase::ALL.map(|phase| match has(phase) || is_lean {
        true => instructions(case, phase, if is_lean { phase.better() } else { &[] }),
        false => Vec::new(),
    });

    let mut certificate = Certificate::default();
    if has(Phase::Strong) {
        let wins = |state: &State| truth.strong_steps(state).is_some();
        // It may leave out what another layer has.
        let is_new = |state: &State| !is_lean || truth.lost_in(state).is_none();
        certificate.not_strong = refutation(case, *pick(rng, forms), wins, is_new);
    }
    let layer = |round| {
        let wins = |state: &State| truth.lost_in(state).is_none_or(|lost| lost > round);
        refutation(case, *pick(rng, forms), wins, |state| truth.lost_in(state) == Some(round))
    };
    let rounds = if has(Phase::Cyclic) { truth.rounds() } else { 1 };
    certificate.not_cyclic = (0..rounds).map(layer).collect();
    certificate.not_weak = certificate.not_cyclic.remove(0);
    let verdict = truth.verdict_under(concept, &case.task.initial);
    let possible = Verdicts::from_iter([verdict]);
    let figures = fondant::Figures::default();
    Policy {
        concept,
        verdict,
        possible,
        complete: true,
        figures,
        strong,
        cyclic,
        weak,
        certificate,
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
/// None is made for a state that wins in one of `better`.
fn instructions(case: &Case, phase: Phase, better: &[Phase]) -> Vec<Instruction> {
    let (task, truth) = (&case.task, &case.truth);
    let mut instructions: Vec<Instruction> = Vec::new();
    for state in &truth.states {
        let Some(rank @ 1..) = truth.steps(phase, state) else { continue };
        if better.iter().any(|&phase| truth.steps(phase, state).is_some())
            || instructions
                .iter()
                .any(|known| known.rank == rank && state.contains_all(&known.when))
        {
            continue;
        }
        let descends = |action, state: &State| {
            let (at, action) = (task.at(state), task.action(action));
            let ranks = || action.outcomes.iter().map(|o| truth.steps(phase, &at.successor(o)));
            let is_lower = |next: Option<u32>| next.is_some_and(|next| next < rank);
            at.meets(&action.precondition)
                && match phase {
                    Phase::Cyclic if action.fair => {
                        ranks().all(|r| r.is_some()) && ranks().any(is_lower)
                    }
                    Phase::Strong | Phase::Cyclic => ranks().all(is_lower),
                    Phase::Weak => ranks().any(is_lower),
                }
        };
        let action = task.action_ids().find(|&action| descends(action, state)).unwrap();
        let when = generalize(case, state, |state| descends(action, state)).into();
        instructions.push(Instruction { when, action, rank });
    }
    instructions
}

/// The states that do not win. A trap lists only those that are new.
fn refutation(
    case: &Case,
    form: Form,
    wins: impl Fn(&State) -> bool + Copy,
    is_new: impl Fn(&State) -> bool,
) -> Refutation {
    let task = &case.task;
    let losers = case.truth.states.iter().filter(|state| !wins(state) && is_new(state));
    let mut refutation = Refutation::default();
    match form {
        Form::States => {
            let changes =
                |state: &State| state.iter().filter(|&a| !task.initial.contains(a)).collect();
            refutation.states = losers.map(changes).collect();
        }
        Form::Lacks => {
            let absent =
                |state: &State| task.variables.atoms().filter(|&a| !state.contains(a)).collect();
            refutation.lacks = losers.map(absent).collect();
        }
        Form::Closure => {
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
