//! The checker against brute force: it accepts what is true, and nothing that is false.

use std::cell::RefCell;
use std::collections::HashMap;

use fondant::check::{Flaw, check};
use fondant::policy::{Certificate, Closure, Policy, Refutation};
use fondant::task::{AtomId, State, Task};
use fondant::{Concept, Verdict, Verdicts};

use crate::support::{Case, Rng, Truth, any_atoms, describe, for_all_cases};
use crate::{corrupt, reference};

#[test]
fn true_policies_are_accepted_in_forms_that_the_solver_never_writes() {
    for_all_cases(1000, |case, rng| {
        let policy = reference::policy(case, rng);
        case.truth.judge(&policy, &case.task.initial)?;
        check(&case.task, &policy).map_err(|rejection| format!("{rejection}\n{policy:?}"))
    });
}

/// Counts how often each answer is given, `None` being acceptance.
#[derive(Default)]
pub struct Tally(RefCell<HashMap<Option<Flaw>, u32>>);

impl Tally {
    pub fn accepts(&self, task: &Task, policy: &Policy) -> bool {
        let flaw = check(task, policy).err().map(|rejection| rejection.flaw);
        *self.0.borrow_mut().entry(flaw).or_default() += 1;
        flaw.is_none()
    }

    /// Corrupts the policy or its task many times. Whatever is accepted must be right.
    pub fn try_corruptions(
        &self,
        case: &Case,
        sound: &Policy,
        rng: &mut Rng,
    ) -> Result<(), String> {
        for round in 0..20 {
            let (mut task, mut policy) = (Task::clone(&case.task), sound.clone());
            let changes_task = round % 3 == 0;
            if changes_task && sound.concept != Concept::Strong && rng.bool() {
                corrupt::fairness(rng, &mut task);
            } else if changes_task {
                corrupt::task(rng, &mut task);
            }
            for _ in 0..rng.usize(usize::from(!changes_task)..=2) {
                corrupt::policy(rng, &task, &mut policy);
            }
            if self.accepts(&task, &policy) {
                let new_truth = changes_task.then(|| Truth::new(&task));
                let judged =
                    new_truth.as_ref().unwrap_or(&case.truth).judge(&policy, &task.initial);
                judged.map_err(|fault| {
                    format!("{fault}: {policy:?} for\n{}\nfrom", describe(&task))
                })?;
            }
        }
        Ok(())
    }

    pub fn assert_all_occur(&self, answers: &[Option<Flaw>]) {
        for answer in answers {
            let count = self.0.borrow().get(answer).copied().unwrap_or(0);
            assert!(count >= 5, "{answer:?} was the answer only {count} times");
        }
    }
}

pub const EVERY_ANSWER: [Option<Flaw>; 7] = [
    None,
    Some(Flaw::Instruction),
    Some(Flaw::Mutex),
    Some(Flaw::Closure),
    Some(Flaw::Trap),
    Some(Flaw::Verdict),
    Some(Flaw::Incomplete),
];

#[test]
fn a_corrupted_policy_that_is_accepted_is_still_right() {
    let tally = Tally::default();
    for_all_cases(1000, |case, rng| {
        tally.try_corruptions(case, &reference::policy(case, rng), rng)
    });
    tally.assert_all_occur(&EVERY_ANSWER);
}

#[test]
fn mutex_claims_that_are_accepted_hold_in_every_reachable_state() {
    let tally = Tally::default();
    for_all_cases(500, |case, rng| {
        // No goal, so that the claims alone decide.
        let task = Task { goal: fondant::task::Condition::always(), ..Task::clone(&case.task) };
        let mut policy = bare(Verdict::Strong, Certificate::default());
        let reachable = case.truth.reachable(&task.initial);
        for _ in 0..60 {
            let mut bolder = policy.clone();
            corrupt::mutexes(rng, &task, &mut bolder.certificate.mutexes);
            if tally.accepts(&task, &bolder) {
                policy = bolder;
            }
        }
        let claims = &policy.certificate.mutexes;
        let violates = |state: &&State| {
            let held =
                |atoms: &[AtomId]| atoms.iter().filter(|&&atom| state.contains(atom)).count();
            held(&claims.never) > 0
                || claims.groups.iter().any(|group| held(group) > 1)
                || claims
                    .pairs
                    .iter()
                    .any(|(atom, others)| state.contains(*atom) && held(others) > 0)
        };
        if reachable.iter().any(violates) { Err(format!("{claims:?} is false")) } else { Ok(()) }
    });
    tally.assert_all_occur(&[None, Some(Flaw::Mutex)]);
}

#[test]
fn a_guessed_refutation_that_is_accepted_holds_no_winning_state() {
    let tally = Tally::default();
    for_all_cases(500, |case, rng| {
        // No reachable state is assumed, so what is proved is proved of all states.
        let mut task = Task::clone(&case.task);
        for _ in 0..30 {
            let count = rng.usize(1..=3);
            let mut sets: Vec<_> =
                (0..count).map(|n| any_atoms(rng, &task.variables, 1 + n)).collect();
            let mut not_weak = Refutation::default();
            if rng.bool() {
                sets.push(task.goal.atoms.to_vec());
                not_weak.closures.push(Closure { with_instructions: false, sets });
            } else {
                sets.iter_mut().for_each(|set| set.extend(task.goal.atoms.first()));
                not_weak.lacks = sets;
            }
            let policy = bare(Verdict::Losing, Certificate { not_weak, ..Certificate::default() });
            for _ in 0..4 {
                task.initial = crate::support::pick(rng, &case.truth.states).clone();
                if tally.accepts(&task, &policy) {
                    let judged = case.truth.judge(&policy, &task.initial);
                    judged
                        .map_err(|fault| format!("{fault}: {policy:?} from {:?}", task.initial))?;
                }
            }
        }
        Ok(())
    });
    tally.assert_all_occur(&[None, Some(Flaw::Closure), Some(Flaw::Trap)]);
}

pub fn bare(verdict: Verdict, certificate: Certificate) -> Policy {
    let (concept, possible) = (Concept::Strong, Verdicts::from_iter([verdict]));
    let [strong, cyclic, weak] = Default::default();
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
