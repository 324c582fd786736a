//! Algorithms I and III as the paper states them, with no pool, live list or index. The solver must
//! select the same sets in the same order.

use std::collections::BTreeSet;
use std::sync::Arc;

use fondant::Strategy;
use fondant::policy::Phase;
use fondant::solver::{Solver, Step};
use fondant::task::{AtomId, Formula, Outcome, Task};

use crate::runs::options;
use crate::support::{for_all_cases, scaled};

type Set = BTreeSet<AtomId>;

/// The sets that Algorithm III selects, in order.
fn selections(
    task: &Task,
    preimage: fn(&Task, &[Set]) -> Vec<Set>,
    key: impl Fn(&Set) -> u64,
    violates_mutex: impl Fn(&Set) -> bool,
) -> Vec<Set> {
    let goal: Set = task.goal.atoms.iter().copied().collect();
    let (mut basis, mut selected) = (Vec::<Set>::new(), Vec::new());
    loop {
        let mut candidates = preimage(task, &basis);
        candidates.push(goal.clone());
        candidates.retain(|x| !basis.iter().any(|b| b.is_subset(x)) && !violates_mutex(x));
        // The key is monotone, so its least is a minimal set.
        let Some(x) = candidates.into_iter().min_by_key(&key) else { return selected };
        basis.retain(|b| !x.is_subset(b));
        basis.push(x.clone());
        selected.push(x);
    }
}

/// `b \ add`, for each `b` that the outcome adds to and does not delete from.
fn regressions(task: &Task, outcome: &Outcome, basis: &[Set]) -> Vec<Set> {
    let add: Set = outcome.adds.iter().copied().collect();
    let del: Set = add.iter().flat_map(|&atom| task.variables.rivals(atom)).collect();
    let live = basis.iter().filter(|b| b.is_disjoint(&del) && !b.is_disjoint(&add));
    live.map(|b| b - &add).collect()
}

fn pre_all(task: &Task, basis: &[Set]) -> Vec<Set> {
    let mut found = Vec::new();
    for action in &task.actions {
        let mut unions =
            BTreeSet::from([Set::from_iter(action.precondition.atoms.iter().copied())]);
        for outcome in &action.outcomes {
            let parts = regressions(task, outcome, basis);
            unions = unions.iter().flat_map(|x| parts.iter().map(move |part| x | part)).collect();
        }
        found.extend(unions);
    }
    found
}

fn pre_some(task: &Task, basis: &[Set]) -> Vec<Set> {
    let mut found = Vec::new();
    for action in &task.actions {
        let pre: Set = action.precondition.atoms.iter().copied().collect();
        let parts = action.outcomes.iter().flat_map(|outcome| regressions(task, outcome, basis));
        found.extend(parts.map(|part| &pre | &part));
    }
    found
}

/// The task without what the paper lacks: formulas and conditional effects.
fn plain(task: &Task) -> Task {
    let mut task = task.clone();
    task.goal.rest = Formula::TRUE;
    // The plain product of more outcomes is too slow.
    task.actions.retain(|action| action.outcomes.len() <= 3);
    for action in &mut task.actions {
        action.precondition.rest = Formula::TRUE;
        action.outcomes.iter_mut().for_each(|outcome| outcome.conditional = Box::default());
    }
    task
}

#[test]
fn the_solver_selects_the_sets_that_the_papers_loop_does() {
    let compared = std::cell::Cell::new(0);
    for_all_cases(400, |case, rng| {
        let task = Arc::new(plain(&case.task));
        // Each atom weighs another power of two, so no two sets tie.
        let mut atoms: Vec<AtomId> = task.read_atoms().iter().collect();
        rng.shuffle(&mut atoms);
        let weight = |atom: &AtomId| 1u64 << atoms.iter().position(|other| other == atom).unwrap();
        let term = |atom| format!("{} * matches({:?})", weight(atom), task.atom_name(*atom));
        let terms: String = atoms.iter().map(|atom| format!(" + {}", term(atom))).collect();
        let key = format!("sum(0{terms})");

        let mut options = options(Strategy::Paper, |switches| {
            (switches.early_stop, switches.depth_window) = (false, false);
            (switches.structural_mutexes, switches.h2) = (rng.bool(), rng.bool());
        });
        (options.key, options.weak_key) = (Some(key.clone()), Some(key));
        let mut solver = Solver::new(task.clone(), &options).map_err(|error| error.message)?;
        while solver.step() != Step::Done {}

        for (phase, preimage) in
            [(Phase::Strong, pre_all as fn(&_, &_) -> _), (Phase::Weak, pre_some)]
        {
            let violates = |x: &Set| solver.mutex(&Vec::from_iter(x.iter().copied())).is_some();
            let expected = selections(&task, preimage, |x| x.iter().map(weight).sum(), violates);
            let atoms = |&set| solver.set(set).atoms.iter().copied().collect();
            let actual: Vec<Set> = solver.selected(phase).iter().map(atoms).collect();
            if actual != expected {
                return Err(format!("the {phase} phase selects {actual:?}, not {expected:?}"));
            }
            compared.set(compared.get() + usize::from(expected.len() > 3));
        }
        Ok(())
    });
    assert!(compared.get() > scaled(200), "only {} runs are long enough to tell", compared.get());
}
