//! Tasks on random maps. They are wide enough to reach the solver's indexes, which small tasks never
//! do: a trie node with many branches, and an atom with an adder at every place.

use std::sync::Arc;

use fondant::policy::Phase;
use fondant::solver::record::{Chooser, Event};
use fondant::solver::{SetId, Solver, Step};
use fondant::task::{
    Action, AtomBits, AtomId, Axioms, Condition, Effect, Outcome, Task, Variables,
};
use fondant::{Strategy, Verdict};

use crate::runs::{Run, STRATEGIES, options};
use crate::support::{Case, Rng, Truth, seeds};

const PLACES: u32 = 40;
const FLAGS: u32 = 3;

fn flag(rng: &mut Rng) -> AtomId {
    AtomId(PLACES + rng.u32(..2 * FLAGS))
}

fn map(rng: &mut Rng) -> Case {
    let mut variables = Variables::default();
    variables.push((0..PLACES).map(|place| format!("(at p{place})")));
    for flag in 0..FLAGS {
        variables.push([format!("(f{flag})"), format!("(not (f{flag}))")]);
    }
    let action = |number: u32| {
        let from = number % PLACES;
        let mut needs = vec![AtomId(from)];
        needs.extend(rng.bool().then(|| flag(rng)));
        let outcomes = (0..rng.u32(1..3)).map(|_| {
            let to = AtomId((from + PLACES - 2 + rng.u32(..7)) % PLACES);
            let atoms = [flag(rng), to].into_iter().take(rng.usize(1..5));
            Outcome::new(
                &variables,
                atoms.map(|atom| Effect { condition: Condition::always(), atom }),
            )
        });
        Action {
            name: format!("(a{number})").into(),
            outcomes: outcomes.collect(),
            precondition: Condition::of_atoms(needs),
            fair: true,
            labels: None,
            odds: None,
        }
    };
    let actions = (0..4 * PLACES).map(action).collect();
    let initial = (0..FLAGS).map(|flag| AtomId(PLACES + 2 * flag)).chain([AtomId(0)]);
    let task = Task {
        initial: AtomBits::from_atoms(variables.atom_count(), initial),
        goal: Condition::of_atoms(vec![AtomId(rng.u32(5..PLACES)), flag(rng)]),
        axioms: Axioms::default(),
        mutex_groups: Vec::new(),
        ungrounded: 0,
        declares_fairness: false,
        may_lack_outcomes: false,
        triggers: Default::default(),
        automaton: None,
        variables,
        actions,
    };
    let truth = Truth::new(&task);
    Case { verdict: truth.verdict(&task.initial), task: Arc::new(task), truth }
}

fn is_subset(solver: &Solver, small: SetId, large: SetId) -> bool {
    solver.set(small).atoms.iter().all(|atom| solver.set(large).atoms.contains(atom))
}

#[test]
fn every_strategy_agrees_with_brute_force_on_maps() {
    let mut verdicts = Vec::new();
    for seed in seeds(60) {
        let rng = &mut Rng::with_seed(seed);
        let case = map(rng);
        for strategy in STRATEGIES {
            let judged =
                Run::new(&case, &options(strategy, |_| ()), rng).and_then(|mut run| run.judge());
            judged.unwrap_or_else(|fault| panic!("seed {seed}: {fault}"));
        }
        verdicts.push(case.verdict);
    }
    assert!(verdicts.contains(&Verdict::Strong) && verdicts.contains(&Verdict::Weak));
}

#[test]
fn the_basis_is_the_minimal_elements_of_all_that_was_selected() {
    for seed in seeds(10) {
        let case = map(&mut Rng::with_seed(seed));
        let mut options = options(Strategy::Paper, |switches| switches.early_stop = false);
        // Large sets first, so that many are replaced.
        (options.key, options.weak_key) = (Some("-size".into()), Some("-size".into()));
        let mut solver = Solver::new(case.task, &options).unwrap();
        while solver.step() != Step::Done {}
        for phase in [Phase::Strong, Phase::Weak] {
            let selected = solver.selected(phase);
            let has_subset = |set: SetId, among: &[SetId]| {
                among.iter().any(|&other| other != set && is_subset(&solver, other, set))
            };
            let minimal: Vec<SetId> =
                selected.iter().copied().filter(|&set| !has_subset(set, selected)).collect();
            assert_eq!(solver.basis(phase), minimal, "seed {seed}");
            assert!(
                (0..selected.len()).all(|turn| !has_subset(selected[turn], &selected[..turn])),
                "seed {seed}"
            );
        }
    }
}

/// Works the paper's key out by hand for every candidate, before every iteration of the strong phase.
#[test]
fn the_paper_selects_the_least_minimal_candidate_under_steering() {
    let options = options(Strategy::Paper, |switches| {
        (switches.early_stop, switches.drift_period, switches.window_period) = (false, 4, 8);
    });
    let mut events = Vec::new();
    for seed in seeds(60) {
        let task = map(&mut Rng::with_seed(seed)).task;
        let mut solver = Solver::recorded(task.clone(), &options).unwrap();
        // Some maps are decided before any iteration.
        let mut steps = std::iter::repeat_with(|| solver.step());
        if steps.find(|step| matches!(step, Step::Iteration | Step::Done)) == Some(Step::Done) {
            continue;
        }
        loop {
            let (pool, basis) = (solver.pool(Phase::Strong), solver.basis(Phase::Strong));
            let now = solver.status().iterations;
            let table = solver.atom_table(now);
            let in_window = (3..31).any(|power| (1 << power..(1 << power) + 4).contains(&now));
            let key = |&set: &SetId| {
                let view = solver.set(set);
                let rows = table.iter().filter(|row| view.atoms.contains(&row.atom));
                let sum: u32 = rows.map(|row| row.h_s.saturating_sub(row.h_b) + row.penalty).sum();
                let outside =
                    view.atoms.iter().filter(|&&atom| !task.initial.contains(atom)).count();
                (sum + if in_window { view.depth } else { 0 }, outside, view.atoms.len(), set)
            };
            let is_candidate = |&set: &SetId| {
                !pool
                    .iter()
                    .chain(&basis)
                    .any(|&other| other != set && is_subset(&solver, other, set))
            };
            let Some(expected) = pool.iter().copied().filter(is_candidate).min_by_key(key) else {
                break;
            };
            assert!(table.iter().all(|row| row.penalty <= 4));
            while solver.step() != Step::Iteration {}
            let iteration = solver.record().unwrap().iterations[now as usize];
            assert_eq!(
                (iteration.selected, iteration.chooser),
                (expected, Chooser::Key { index: 0 }),
                "seed {seed}"
            );
        }
        events.extend(solver.record().unwrap().events.iter().map(|event| event.what.clone()));
    }
    assert!(events.contains(&Event::PenaltiesApplied) && events.contains(&Event::WindowClosed));
}
