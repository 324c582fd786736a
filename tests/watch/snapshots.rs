use std::cell::Cell;
use std::collections::BTreeSet;

use fondant::policy::Phase;
use fondant::session::watch::{self, AtomRole, ListQuery, SetList, Watch};
use fondant::solver::record::Chooser;
use fondant::solver::{SetId, Solver};
use fondant::trace::{Milestone, Snapshot};

use crate::support::for_all_cases;
use crate::{PHASES, STRATEGIES, for_all_runs, iterate, solvers};

type Lists = [(Vec<SetId>, Vec<SetId>); 2];

fn live(solver: &Solver) -> Lists {
    PHASES.map(|phase| (solver.basis(phase), solver.pool(phase)))
}

fn viewed(solver: &Solver, at: usize) -> Lists {
    let snapshot = Snapshot::new(solver, at as u32).unwrap();
    PHASES.map(|phase| (snapshot.basis(phase).collect(), snapshot.pool(phase).collect()))
}

fn iterations(solver: &Solver) -> u32 {
    solver.status().iterations
}

fn listed(watch: &mut Watch, solver: &Solver, query: &ListQuery) -> Vec<SetId> {
    let mut sets = Vec::new();
    loop {
        let window = watch.list(solver, query.clone(), sets.len() as u32, 2).unwrap();
        if sets.len() == window.matching as usize {
            return sets;
        }
        sets.extend(window.rows.iter().map(|row| row.set.id));
    }
}

fn query(list: SetList, phase: Phase, at: u32) -> ListQuery {
    ListQuery { list, phase: Some(phase), at, search: String::new() }
}

#[test]
fn a_snapshot_is_the_solver_after_as_many_steps_and_recording_changes_nothing() {
    for_all_cases(400, |case, rng| {
        for strategy in STRATEGIES {
            let [mut recorded, mut plain] = solvers(case, strategy, rng);
            let mut states = Vec::new();
            let mut going = true;
            while going {
                going = iterate(&mut plain);
                assert_eq!(iterate(&mut recorded), going);
                assert_eq!(recorded.status(), plain.status());
                states.push(live(&plain));
                assert_eq!(viewed(&recorded, states.len() - 1), live(&plain), "as the run grows");
            }
            for (at, state) in states.iter().enumerate() {
                assert_eq!(viewed(&recorded, at), *state, "{strategy:?} at {at}");
            }
            assert_eq!(recorded.policy(), plain.policy());
            assert!(Snapshot::latest(&plain).is_none());
        }
        Ok(())
    });
}

#[test]
fn a_story_tells_the_difference_between_two_snapshots() {
    let (removals, skips) = (Cell::new(0), Cell::new(0));
    for_all_runs(200, |_, solver| {
        let (mut basis, mut pool) = (BTreeSet::new(), BTreeSet::new());
        for at in 0..=iterations(solver) {
            let story = watch::story(solver, at).unwrap();
            let snapshot = Snapshot::new(solver, at).unwrap();
            pool.extend(snapshot.newly_pooled());
            assert!(story.pooled.items.iter().all(|set| pool.contains(&set.id)));
            if let Some(choice) = &story.choice {
                assert!(pool.remove(&choice.set.id) && basis.insert(choice.set.id));
            }
            assert!(snapshot.newly_skipped().iter().all(|set| pool.remove(set)));
            assert!(snapshot.newly_removed().iter().all(|set| basis.remove(set)));
            assert_eq!(story.removed.total as usize, snapshot.newly_removed().len());
            assert!(story.skipped.total as usize >= snapshot.newly_skipped().len());
            assert!(story.skipped.total as usize >= story.skipped.items.len());
            let lists = viewed(solver, at as usize);
            assert_eq!(basis, lists.iter().flat_map(|(basis, _)| basis.clone()).collect());
            assert_eq!(pool, lists.iter().flat_map(|(_, pool)| pool.clone()).collect());
            removals.set(removals.get() + story.removed.total);
            skips.set(skips.get() + story.skipped.total);
        }
    });
    assert!(removals.get() > 50 && skips.get() > 50, "the cases are too easy");
}

#[test]
fn jumps_find_the_nearest_iteration_of_their_kind() {
    for_all_runs(150, |_, solver| {
        let mut watch = Watch::default();
        let stories: Vec<_> =
            (0..=iterations(solver)).filter_map(|at| watch::story(solver, at)).collect();
        for kind in [Milestone::Removal, Milestone::Skip, Milestone::Phase] {
            let has = |&at: &u32| match (kind, &stories[at as usize]) {
                (Milestone::Removal, story) => story.removed.total > 0,
                (Milestone::Skip, story) => story.skipped.total > 0,
                (_, story) => at > 0 && story.phase != stories[at as usize - 1].phase,
            };
            for from in 0..=iterations(solver) {
                let later = (from + 1..=iterations(solver)).find(has);
                assert_eq!(watch.seek(solver, kind, from, true), later, "{kind:?}");
                assert_eq!(watch.seek(solver, kind, from, false), (0..from).rfind(has), "{kind:?}");
            }
        }
    });
}

#[test]
fn lists_are_in_the_order_that_they_claim() {
    for_all_runs(150, |_, solver| {
        let mut watch = Watch::default();
        let record = solver.record().unwrap();
        for (at, next) in (0..).zip(record.iterations.iter().skip(1)) {
            let pool = listed(&mut watch, solver, &query(SetList::Pool, next.phase, at));
            if let (Chooser::Key { index: 0 }, true) = (next.chooser, pool.contains(&next.selected))
            {
                let skipped = Snapshot::new(solver, at + 1).unwrap().newly_skipped();
                let ahead = pool.iter().take_while(|&&set| set != next.selected);
                assert!(ahead.into_iter().all(|set| skipped.contains(set)), "at {at}");
            }
            let instructions =
                listed(&mut watch, solver, &query(SetList::Instructions, next.phase, at));
            assert!(instructions.is_sorted_by_key(|&set| solver.rank(set)));
            let selections = record.iterations[..=at as usize].iter();
            assert_eq!(instructions.len(), selections.filter(|it| it.phase == next.phase).count());
        }
    });
}

#[test]
fn a_search_keeps_the_sets_that_name_its_phrases() {
    for_all_runs(60, |case, solver| {
        let mut watch = Watch::default();
        let mut query = query(SetList::Instructions, Phase::Strong, iterations(solver));
        let all = listed(&mut watch, solver, &query);
        for atom in case.task.variables.atoms() {
            let name = case.task.atom_name(atom);
            query.search = format!(" {}, -(a0) ,", name.to_uppercase());
            let wanted = all.iter().copied().filter(|&set| {
                let set = solver.set(set);
                set.atoms.iter().any(|&atom| case.task.atom_name(atom).contains(name))
                    && set.action.is_none_or(|action| &*case.task.action(action).name != "(a0)")
            });
            assert_eq!(listed(&mut watch, solver, &query), wanted.collect::<Vec<_>>());
        }
    });
}

#[test]
fn the_worked_formula_adds_up_to_the_set() {
    let extras = Cell::new(0);
    for_all_runs(200, |case, solver| {
        let sets = solver.record().unwrap().histories.len();
        for set in (0..sets).map(SetId::new) {
            let details = watch::details(solver, set).unwrap();
            let worked = details.regression;
            let atoms = worked.terms.items.iter().flat_map(|term| &term.atoms.items);
            let kept =
                atoms.clone().filter(|atom| atom.role == AtomRole::Kept).map(|atom| &atom.name);
            let sum: BTreeSet<&str> = kept
                .chain(&worked.precondition.items)
                .chain(&worked.extra.items)
                .map(String::as_str)
                .collect();
            let own = solver.set(set).atoms.iter().map(|&atom| case.task.atom_name(atom));
            assert_eq!(sum, own.collect());
            if worked.condition.is_none() && !worked.conditional {
                assert_eq!(worked.extra.total, 0, "the paper's formula is exact for plain actions");
                assert!(atoms.clone().all(|atom| atom.role != AtomRole::Ensured));
            }
            extras.set(extras.get() + worked.extra.total);
        }
        assert!(watch::details(solver, SetId::new(sets)).is_none());
    });
    assert!(extras.get() > 50, "the cases have too few conditions");
}
