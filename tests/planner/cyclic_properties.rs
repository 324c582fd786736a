//! The checker against brute force on format 2, with fair and unfair actions.

use fondant::check::{Flaw, check};
use fondant::policy::{Closure, Policy, PolicyFile, Refutation};
use fondant::task::{State, Task};
use fondant::{Concept, PolicyFormat, Verdict, Verdicts};

use crate::checker_properties::{EVERY_ANSWER, Tally};
use crate::reference::{self, FORMS, Form};
use crate::support::{Case, Rng, for_all_cyclic_cases, pick};

const CONCEPTS: [Concept; 2] = [Concept::Cyclic, Concept::Best];

fn any_policy(case: &Case, rng: &mut Rng) -> Policy {
    let forms = *pick(rng, &[&FORMS[..], &FORMS[..2], &[Form::Closure]]);
    reference::policy_under(*pick(rng, &CONCEPTS), forms, case, rng)
}

fn claiming(possible: Verdicts, policy: &Policy) -> Policy {
    Policy { possible, verdict: possible.verdict(), complete: false, ..policy.clone() }
}

#[test]
fn true_policies_read_back_and_are_accepted_with_layers_of_every_form() {
    for_all_cyclic_cases(600, |case, rng| {
        for forms in [&FORMS[..], &FORMS[..2], &[Form::Closure]] {
            let policy = reference::policy_under(*pick(rng, &CONCEPTS), forms, case, rng);
            case.truth.judge(&policy, &case.task.initial)?;
            check(&case.task, &policy).map_err(|rejection| format!("{rejection}\n{policy:?}"))?;
            let text = policy.export(&case.task, PolicyFormat::Json).unwrap();
            if PolicyFile::parse(&text).unwrap().bind(&case.task) != Ok(policy) {
                return Err(format!("the file does not read back: {text}"));
            }
        }
        Ok(())
    });
}

#[test]
fn just_the_true_bounds_are_accepted() {
    for_all_cyclic_cases(200, |case, rng| {
        let policy = any_policy(case, rng);
        let all: Vec<Verdict> = Verdicts::of(policy.concept).iter().collect();
        for (best, worst) in (0..all.len()).flat_map(|b| (b..all.len()).map(move |w| (b, w))) {
            let possible: Verdicts = all[best..=worst].iter().copied().collect();
            let holds =
                possible.contains(policy.verdict) && possible != Verdicts::of(policy.concept);
            let answer = check(&case.task, &claiming(possible, &policy));
            if answer.is_ok() != holds {
                return Err(format!("{possible:?} of a {} task: {answer:?}", policy.verdict));
            }
        }
        Ok(())
    });
}

#[test]
fn a_corrupted_policy_that_is_accepted_is_still_right() {
    let tally = Tally::default();
    for_all_cyclic_cases(600, |case, rng| tally.try_corruptions(case, &any_policy(case, rng), rng));
    tally.assert_all_occur(&EVERY_ANSWER);
}

/// The layer, changed to refute `state` as well.
fn with_state(task: &Task, layer: &Refutation, state: &State, rng: &mut Rng) -> Refutation {
    let mut layer = layer.clone();
    match layer.closures.first_mut() {
        Some(Closure { sets, .. }) if rng.u8(..4) > 0 => {
            sets.retain(|set| !state.contains_all(set))
        }
        _ if rng.bool() => layer.states.push(state.iter().collect()),
        _ => layer.lacks.push(task.variables.atoms().filter(|&a| !state.contains(a)).collect()),
    }
    layer
}

#[test]
fn no_layer_takes_in_a_state_before_its_round() {
    let tally = Tally::default();
    for_all_cyclic_cases(600, |case, rng| {
        // There are no mutexes, so what is proved is proved of all states.
        let (task, truth) = (&case.task, &case.truth);
        let mut honest = any_policy(case, rng);
        let last = honest.certificate.not_cyclic.last().cloned().unwrap_or_default();
        honest.certificate.not_cyclic.push(last);
        for _ in 0..10 {
            let (mut policy, state) = (honest.clone(), pick(rng, &truth.states));
            let layers = &mut policy.certificate.not_cyclic;
            let place = rng.usize(..layers.len());
            layers[place] = with_state(task, &layers[place], state, rng);
            let is_early = truth.lost_in(state).is_none_or(|round| round > place + 1);
            if tally.accepts(task, &policy) && is_early {
                return Err(format!("layer {place} has {state:?}: {policy:?}"));
            }
        }
        Ok(())
    });
    tally.assert_all_occur(&[None, Some(Flaw::Closure), Some(Flaw::Trap)]);
}
