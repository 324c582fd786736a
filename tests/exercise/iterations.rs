//! The exercises about one iteration, against a list of all states.

use fondant::session::exercise::{
    RegressionFault, mark_regression, mark_removal, regression_question, removal_question,
};
use fondant::solver::SetStatus;
use fondant::task::{AtomId, State};
use fondant::trace::Snapshot;

use crate::support::{is_fixed, pick};
use crate::{for_all_runs, named};

#[test]
fn a_regression_is_right_if_all_its_states_do_and_no_smaller_set_would() {
    let kinds = ["right", "another", "clash", "inapplicable", "misses", "needless", "conditional"];
    for_all_runs(&kinds, |case, run, rng, note| {
        let (task, iterations) = (&case.task, &run.record().unwrap().iterations);
        for from in (0..=iterations.len() as u32).step_by(1 + iterations.len() / 4) {
            let Some(question) = regression_question(run, from) else {
                assert!(iterations.iter().all(|it| run.set(it.selected).action.is_none()));
                return;
            };
            let set = run.set(iterations[question.place.at as usize].selected);
            let action = task.action(set.action.unwrap());
            let applies = |state: &State| task.at(state).meets(&action.precondition);
            let after = |state: &State, target: usize| {
                let outcome = question.targets[target].outcome as usize;
                task.at(state).successor(&action.outcomes[outcome])
            };
            let witnesses: Vec<_> =
                question.targets.iter().map(|it| named(case, &it.witness)).collect();
            let does = |state: &State| {
                let lands = |(at, atoms): (usize, &Vec<_>)| after(state, at).contains_all(atoms);
                applies(state) && witnesses.iter().enumerate().all(lands)
            };
            let states = |atoms: &[AtomId]| -> Vec<&State> {
                case.truth.states.iter().filter(|state| state.contains_all(atoms)).collect()
            };
            let suffices = |atoms: &[AtomId]| states(atoms).into_iter().all(does);
            let is_needless = |atoms: &[AtomId], atom: AtomId| {
                let rest: Vec<_> = atoms.iter().copied().filter(|&it| it != atom).collect();
                !is_fixed(&task.variables, atom) && suffices(&rest)
            };
            if question.targets.iter().any(|target| !target.conditional.is_empty()) {
                note("conditional");
            }

            assert_eq!(mark_regression(run, from, &question.answer), None);
            let mut answer = question.answer.clone();
            for round in 0..24 {
                let atoms = named(case, &answer);
                let is_right = !states(&atoms).is_empty()
                    && suffices(&atoms)
                    && !atoms.iter().any(|&atom| is_needless(&atoms, atom));
                let fault = mark_regression(run, from, &answer);
                assert_eq!(fault.is_none(), is_right, "{answer:?} is marked {fault:?}");
                let examples = |state: &[String]| {
                    assert!(answer.iter().all(|name| state.contains(name)));
                    states(&named(case, state))
                };
                match fault {
                    None if answer.iter().all(|it| question.answer.contains(it)) => note("right"),
                    None => note("another"),
                    Some(RegressionFault::Clash { first, second }) => {
                        assert!(answer.contains(&first) && answer.contains(&second));
                        assert!(states(&named(case, &[first, second])).is_empty());
                        note("clash");
                    }
                    Some(RegressionFault::Inapplicable { state, lacks }) => {
                        assert!(!examples(&state).into_iter().all(applies));
                        assert!(lacks.is_none_or(|atom| {
                            question.precondition.contains(&atom) && !state.contains(&atom)
                        }));
                        note("inapplicable");
                    }
                    Some(RegressionFault::Misses { state, target, atom }) => {
                        let (target, atom) = (target as usize, named(case, &[atom])[0]);
                        assert!(witnesses[target].contains(&atom));
                        let misses = |it: &&State| applies(it) && !after(it, target).contains(atom);
                        assert!(examples(&state).iter().any(misses));
                        note("misses");
                    }
                    Some(RegressionFault::Needless { atom }) => {
                        assert!(is_needless(&atoms, named(case, &[atom])[0]));
                        note("needless");
                    }
                    Some(RegressionFault::Undecided) => panic!("a small task is decided"),
                }
                if question.atoms.is_empty() {
                    break;
                }
                if round % 4 == 3 {
                    answer.clone_from(&question.answer);
                }
                let toggled = pick(rng, &question.atoms);
                match answer.iter().position(|name| name == toggled) {
                    Some(place) => _ = answer.remove(place),
                    None => answer.push(toggled.clone()),
                }
            }
        }
    });
}

#[test]
fn the_sets_that_leave_are_those_whose_states_the_new_set_covers() {
    for_all_runs(&["leaves", "stays", "none leaves"], |case, run, rng, note| {
        let mut from = Some(0);
        while let Some(question) = from.and_then(|from| removal_question(run, from)) {
            let at = question.place.at;
            let whole = |names: &[String]| {
                let mut atoms = named(case, &[names, &question.shared].concat());
                atoms.sort();
                atoms
            };
            let [now, before] = [at, at - 1].map(|at| Snapshot::new(run, at).unwrap());
            let selected = whole(&question.selected);
            assert_eq!(selected, run.set(now.iteration().unwrap().selected).atoms);
            let round = now.round(question.phase);
            let earlier = before.selected_in(question.phase, round);
            let basis: Vec<_> =
                earlier.filter(|&it| before.status(it) == SetStatus::Basis).collect();
            assert_eq!(question.antichain_size as usize, basis.len());
            assert_eq!(question.sets.len(), basis.len().min(12));
            assert_eq!(question.answer.is_empty(), now.newly_removed().is_empty());
            if question.answer.is_empty() {
                note("none leaves");
            }

            let answer: Vec<u32> = (0..question.sets.len() as u32).filter(|_| rng.bool()).collect();
            let wrong = mark_removal(run, at, &answer);
            for (place, names) in (0..).zip(&question.sets) {
                let atoms = whole(names);
                let set = basis.iter().find(|&&set| run.set(set).atoms == atoms).unwrap();
                let leaves = selected.iter().all(|atom| atoms.contains(atom));
                assert_eq!(leaves, now.newly_removed().contains(set));
                assert_eq!(leaves, question.answer.contains(&place));
                let mark = wrong.iter().find(|wrong| wrong.set == place);
                assert_eq!(mark.is_some(), leaves != answer.contains(&place));
                if let Some(atom) = mark.and_then(|mark| mark.lacks.as_ref()) {
                    assert!(question.selected.contains(atom) && !names.contains(atom));
                }
                let mut own = case.truth.states.iter().filter(|state| state.contains_all(&atoms));
                assert!(!leaves || own.all(|state| state.contains_all(&selected)));
                note(if leaves { "leaves" } else { "stays" });
            }
            from = question.place.next;
        }
    });
}
