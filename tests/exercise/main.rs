//! Each kind of exercise is marked as brute force would mark it.

mod arenas;
mod iterations;
#[path = "../support/mod.rs"]
mod support;

use fondant::policy::Concept;
use fondant::solver::{Options, Solver, Step, Strategy};
use support::{Case, Rng, pick};

/// A finished recorded run, under any strategy and solution.
fn any_run(case: &Case, rng: &mut Rng) -> Solver {
    let mut options = Options::default();
    options.strategy = *pick(rng, &[Strategy::Auto, Strategy::Paper, Strategy::Layers]);
    options.solution = Some(*pick(rng, &[Concept::Strong, Concept::Cyclic, Concept::Best]));
    options.switches.early_stop = rng.bool();
    let mut run = Solver::recorded(case.task.clone(), &options).unwrap();
    while run.step() != Step::Done {}
    run
}

/// Checks `property` on runs of random tasks. It notes the kinds of case that it meets, and each of
/// `kinds` must come up.
fn for_all_runs(kinds: &[&str], property: impl Fn(&Case, &Solver, &mut Rng, &dyn Fn(&str))) {
    let met = std::cell::RefCell::new(std::collections::BTreeSet::new());
    let check = |case: &Case, rng: &mut Rng| {
        let note = |kind: &str| _ = met.borrow_mut().insert(kind.to_string());
        property(case, &any_run(case, rng), rng, &note);
        Ok(())
    };
    support::for_all_cases(150, check);
    support::for_all_cyclic_cases(150, check);
    let met = met.into_inner();
    assert!(kinds.iter().all(|&kind| met.contains(kind)), "only {met:?} of {kinds:?} came up");
}

fn named(case: &Case, names: &[String]) -> Vec<fondant::task::AtomId> {
    let task = &case.task;
    let find = |name: &String| task.variables.atoms().find(|&atom| task.atom_name(atom) == name);
    names.iter().map(|name| find(name).unwrap()).collect()
}
