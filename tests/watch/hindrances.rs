//! "Why not this regression?", against the states of the task.

use std::cell::RefCell;
use std::collections::HashMap;

use fondant::policy::{Concept, Phase};
use fondant::session::names::Sample;
use fondant::session::watch::{self, Attempt, Hindrance, HindranceQuery};
use fondant::solver::{Options, SetId, SetStatus, Solver};
use fondant::task::State;
use fondant::trace::Snapshot;

use crate::support::{Case, for_all_cyclic_cases, pick};
use crate::{STRATEGIES, iterate};

#[test]
fn a_hindrance_is_true_of_every_reachable_state() {
    let kinds = RefCell::new(HashMap::new());
    for_all_cyclic_cases(400, |case, rng| {
        let mut options = Options::default();
        options.strategy = *pick(rng, &STRATEGIES);
        options.solution = Some(*pick(rng, &[Concept::Strong, Concept::Best]));
        options.switches.early_stop = false;
        let mut solver = Solver::recorded(case.task.clone(), &options).unwrap();
        while iterate(&mut solver) {}
        let (iterations, work) = (&solver.record().unwrap().iterations, solver.status().work);
        for _ in 0..iterations.len().min(6) {
            let first = rng.usize(..iterations.len());
            let (set, at) =
                (iterations[first].selected, rng.usize(first..=iterations.len()) as u32);
            for id in case.task.action_ids() {
                let query = HindranceQuery { set, at, search: String::new(), action: Some(id) };
                let attempt = watch::hindrances(&solver, &query).unwrap().attempt.unwrap();
                check(case, Snapshot::new(&solver, at).unwrap(), set, &attempt);
                let kind = std::mem::discriminant(&attempt.hindrance);
                *kinds.borrow_mut().entry(kind).or_insert(0) += 1;
            }
        }
        assert_eq!(solver.status().work, work);
        Ok(())
    });
    let kinds = kinds.into_inner();
    assert!(kinds.values().filter(|&&count| count >= 30).count() >= 5, "{kinds:?}");
}

fn check(case: &Case, run: Snapshot, set: SetId, attempt: &Attempt) {
    let (task, view) = (&case.task, run.solver.set(set));
    let (action, reachable) = (task.action(attempt.id), case.truth.reachable(&task.initial));
    let has = |state: &State, name: &String| state.iter().any(|atom| task.atom_name(atom) == name);
    let has_all =
        |state: &State, names: &Sample<String>| names.items.iter().all(|it| has(state, it));
    let within = |state: &State, set: SetId| state.contains_all(run.solver.set(set).atoms);
    let after = |state: &State, outcome: usize| task.at(state).successor(&action.outcomes[outcome]);
    let never = |mutex: &Option<(String, String)>| {
        mutex.iter().all(|(a, b)| !reachable.iter().any(|state| has(state, a) && has(state, b)))
    };
    let always_lost = |outcome: u32, name: &Option<String>| {
        let is_lost =
            |name| case.truth.states.iter().all(|it| !has(&after(it, outcome as usize), name));
        name.iter().all(is_lost)
    };
    let basis = |run: Snapshot, phase, round| -> Vec<SetId> {
        run.selected_in(phase, round).filter(|&it| run.status(it) == SetStatus::Basis).collect()
    };
    let own = basis(run, view.phase, view.round);
    let targets = match (view.phase, view.round, Snapshot::latest(run.solver).unwrap()) {
        (Phase::Cyclic, 1, end) if action.fair => basis(end, Phase::Weak, 0),
        (Phase::Cyclic, round @ 2.., end) if action.fair => basis(end, Phase::Cyclic, round - 1),
        _ => [&own[..], &[set]].concat(),
    };
    let outcomes = || 0..action.outcomes.len();
    let leads = |state: &State, lead: usize| {
        task.at(state).meets(&action.precondition) && within(&after(state, lead), set)
    };
    let is_in_preimage = |state: &State| {
        let is_safe = |outcome| targets.iter().any(|&it| within(&after(state, outcome), it));
        outcomes().any(|lead| {
            leads(state, lead)
                && (view.phase == Phase::Weak || outcomes().all(|it| it == lead || is_safe(it)))
        })
    };
    let outside = || reachable.iter().filter(|state| !within(state, set));

    assert!(attempt.outcomes.items.iter().all(|fate| always_lost(fate.outcome, &fate.deletes)));
    match &attempt.hindrance {
        Hindrance::NoLead | Hindrance::Impossible { .. } => {
            assert!(outside().all(|state| !outcomes().any(|lead| leads(state, lead))));
        }
        Hindrance::NoWitness { .. } | Hindrance::Clash { .. } => {
            assert!(outside().all(|state| !is_in_preimage(state)));
        }
        Hindrance::Covered { atoms, by } => {
            assert!(
                own.contains(&by.id)
                    && by.atoms.items.iter().all(|it| atoms.items.contains(&it.name))
            );
            assert!(
                outside()
                    .all(|state| !is_in_preimage(state) || own.iter().any(|&it| within(state, it)))
            );
        }
        Hindrance::None { atoms, pooled } => {
            let mut states = case.truth.states.iter().filter(|state| has_all(state, atoms));
            assert!(states.all(is_in_preimage));
            assert!(pooled.iter().all(|set| run.status(set.id) == SetStatus::Pooled));
        }
        Hindrance::Unknown => assert!(!task.axioms.facts().is_empty()),
    }
    match &attempt.hindrance {
        Hindrance::Impossible { mutex } | Hindrance::Clash { mutex } => assert!(never(mutex)),
        Hindrance::NoWitness { outcome, sets, .. } => {
            assert!(
                sets.items.iter().all(|it| never(&it.mutex) && always_lost(*outcome, &it.deleted))
            );
        }
        _ => {}
    }
}
