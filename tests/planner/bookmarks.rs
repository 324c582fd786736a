//! A moment of one run, looked up in a run of the same task that selects in another order.

use std::cell::Cell;

use fondant::policy::Phase;
use fondant::session::bookmark::{Digests, NamedSet, find_set, name_selection, name_set};
use fondant::solver::{SetId, Solver};

use crate::support::{for_all_cyclic_cases, scaled};
use crate::traces::{any_solver, finish};

fn selections(solver: &Solver) -> Vec<(Phase, Vec<String>)> {
    (0..).map_while(|at| name_selection(solver, at)).map(|set| (set.phase, set.atoms)).collect()
}

fn sets(solver: &Solver) -> Vec<NamedSet> {
    (0..).map_while(|set| name_set(solver, SetId(set))).collect()
}

#[test]
fn two_runs_have_one_digest_just_as_long_as_they_select_the_same() {
    let differing = Cell::new(0);
    for_all_cyclic_cases(200, |case, rng| {
        let runs = [(); 2].map(|()| finish(any_solver(case, rng)));
        let [ours, theirs] = runs.each_ref().map(selections);
        let (mut growing, mut whole) = (Digests::default(), Digests::default());
        assert_eq!(whole.digest(&runs[1], theirs.len() as u32 + 1), None);
        assert!(whole.digest(&runs[1], theirs.len() as u32).is_some());
        for count in 0..=ours.len().min(theirs.len()) {
            let is_same = ours[..count] == theirs[..count];
            let digest = growing.digest(&runs[0], count as u32);
            assert_eq!(digest == whole.digest(&runs[1], count as u32), is_same);
            differing.set(differing.get() + u32::from(!is_same));
        }
        Ok(())
    });
    assert!(differing.get() > 100, "{differing:?}");
}

#[test]
fn a_set_is_found_by_its_names_just_where_the_run_has_it() {
    let [moved, missing] = [(); 2].map(|()| Cell::new(0));
    for_all_cyclic_cases(200, |case, rng| {
        let [ours, theirs] = [(); 2].map(|()| finish(any_solver(case, rng)));
        let (built, selected) = (sets(&theirs), selections(&theirs));
        for (number, set) in (0..).map(SetId).zip(sets(&ours)) {
            assert_eq!(find_set(&ours, &set, Some(number)).unwrap().set, number);

            let is_like = |other: &NamedSet| (other.phase, &other.atoms) == (set.phase, &set.atoms);
            let mut shuffled = set.clone();
            rng.shuffle(&mut shuffled.atoms);
            let Some(found) = find_set(&theirs, &shuffled, None) else {
                assert!(!built.iter().any(is_like));
                missing.set(missing.get() + 1);
                continue;
            };
            assert!(is_like(&built[found.set.index()]));
            let content = (set.phase, set.atoms);
            match found.selected {
                Some(at) => assert_eq!(selected[at as usize], content),
                None => assert!(!selected.contains(&content)),
            }
            moved.set(moved.get() + u32::from(found.set != number));
        }
        Ok(())
    });
    assert!(moved.get() > scaled(100) && missing.get() > scaled(100), "{moved:?} {missing:?}");
}
