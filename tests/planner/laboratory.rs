//! The laboratory's answers, each against a plain way of finding it out.

use std::cell::Cell;

use fondant::agent::Plays;
use fondant::policy::{Concept, Phase};
use fondant::session::bookmark::Digests;
use fondant::session::lab::{self, Breakpoint, BreakpointKind, KeyCheck, Lab, Tally};
use fondant::session::{Halt, Session};
use fondant::solver::record::{self, Chooser, Event, StatusChange};
use fondant::solver::{Intervention, SetId, SetStatus, Solver, Step};
use fondant::trace::Snapshot;
use fondant::{Source, Strategy, Verdict};

use crate::runs::options;
use crate::support::{Case, for_all_cases, pick, scaled};
use crate::traces::{any_solver, finish};

const BETTER_KEY: &str =
    "1000 * sum(matches(\"(hoist-down)\")) + potential + penalties, outside, size";

fn lighthouse(key: Option<&str>, interventions: &[Intervention]) -> Session {
    let sources = vec![
        Source::new("domain", include_str!("../../www/src/examples/lighthouse/domain.pddl")),
        Source::new("problem", include_str!("../../www/src/examples/lighthouse/problem.pddl")),
    ];
    let mut options = options(Strategy::Paper, |_| {});
    (options.key, options.interventions) = (key.map(String::from), interventions.to_vec());
    Session::open(sources, options, true).unwrap()
}

fn names(solver: &Solver, set: SetId) -> Vec<&str> {
    solver.set(set).atoms.iter().map(|&atom| solver.task().atom_name(atom)).collect()
}

#[test]
fn the_diagnosis_of_the_lesson_holds() {
    let Session { solver, mut lab, .. } = lighthouse(None, &[]);
    let solver = finish(solver);
    assert_eq!((solver.status().verdict, solver.status().iterations), (Verdict::Strong, 233));

    // The plateau: all 220 ways to power three of twelve sockets, each with the key 0.
    let series = lab.plots.series(&solver, 0..u32::MAX, 1000).unwrap();
    assert!(series.key[1..=220].iter().all(|&key| key == Some(0.0)));
    assert!(series.distance[1..=220].iter().all(|it| (1.0..=3.0).contains(&it.unwrap())));
    assert_eq!((series.distance[3], series.distance[220]), (Some(1.0), Some(3.0)));
    assert_eq!((series.closest[3], series.closest[220]), (Some(1.0), Some(1.0)));
    assert_eq!((series.distance[221], series.distance[232]), (Some(6.0), Some(0.0)));

    let stairs = lab::selected_at(&solver, 221).unwrap().id;
    assert_eq!(names(&solver, stairs), ["(on f11)"]);
    let why = lab::why(&solver, stairs, 100).unwrap();
    assert_eq!((why.key.parts[0], why.places[0].at, why.places.last().unwrap().at), (5.0, 0, 220));
    let run = Snapshot::latest(&solver).unwrap();
    for place in why.places {
        let waiting = Snapshot { at: place.at, ..run }.pool(Phase::Strong).count();
        assert_eq!(place.ahead as usize, waiting - 1, "it is last in the pool");
    }

    let waste = lab::waste(&solver, &mut Plays::new(&solver), true).unwrap();
    assert_eq!(waste.strong, Tally { needed: 13, wasted: 220 });
    assert_eq!((&*waste.actions[0].name, waste.actions[0].tally.wasted), ("(move-battery *)", 219));
    let waste = lab::waste(&solver, &mut Plays::new(&solver), false).unwrap();
    assert_eq!(waste.atoms[0].name, "(hoist-down)");
    let tally = |name| waste.atoms.iter().find(|atom| atom.name == name).unwrap().tally;
    assert_eq!(tally("(hoist-down)"), Tally { needed: 0, wasted: 220 });
    assert_eq!(tally("(on ground)"), Tally { needed: 1, wasted: 220 });
    assert_eq!(tally("(battery a)").wasted, 220 / 4);

    let better = finish(lighthouse(Some(BETTER_KEY), &[]).solver);
    assert_eq!((better.status().verdict, better.status().iterations), (Verdict::Strong, 13));
    assert_eq!(first_difference(&solver, &better), Some(1));
    assert_eq!(finish(lighthouse(Some("size"), &[]).solver).status().iterations, 13);
}

#[test]
fn a_fault_in_a_key_is_placed_in_the_units_of_an_editor() {
    let KeyCheck::Invalid { from, to, message } = lab::check_key("sum(matches('é😀')) + sise")
    else {
        panic!("the key is accepted");
    };
    assert!((from, to) == (22, 26) && message.contains("`size`"));
    assert_eq!(lab::check_key("size"), KeyCheck::Valid { monotone: true });
    assert_eq!(lab::check_key("depth"), KeyCheck::Valid { monotone: false });
}

#[test]
fn completion_offers_the_terms_that_can_stand_there() {
    let cases = [
        ("si", 0, true, false),
        ("2 * sum(h_", 8, false, true),
        ("sum(max(0, (h", 12, false, true),
        ("sum(matches(\"(a, é\")) + d", 24, true, false),
        ("max(", 4, true, true),
        ("max(1, ", 7, true, false),
        ("size)), ", 8, true, false),
    ];
    for (before, from, of_set, of_atom) in cases {
        let found = lab::complete_key(before);
        let has = |name| found.terms.iter().any(|term| term.name == name);
        assert_eq!((found.from, has("size"), has("h_s")), (from, of_set, of_atom), "{before}");
    }
    let found = lab::complete_key("sum(matches('(ba");
    assert!(found.in_pattern && found.from == 13);
    let patterns = lab::atom_patterns(lighthouse(None, &[]).solver.task(), "(BA");
    assert_eq!(patterns[..2], ["(battery *)", "(battery a)"]);
    assert!(!found.of_action && lab::complete_key("sum(h_s) + action (\"(mo").of_action);
    let patterns = lab::action_patterns(lighthouse(None, &[]).solver.task(), "ride");
    assert_eq!(patterns[..2], ["(stride *)", "(stride ground f1 f2)"]);
    assert_eq!(patterns.last().unwrap(), "(ride-hoist)");
}

#[test]
fn the_weights_of_a_key_are_its_factors_or_else_go_before_its_terms() {
    for (key, template, weights) in [
        (
            "2 * size + depth*.5 - 7, 1e3 * age",
            "# * size + depth*# - 7, # * age",
            &[2., 0.5, 1e3][..],
        ),
        (
            "sum(max(0, h_s - 3 * matches('é 2 * 2')))",
            "sum(max(0, h_s - # * matches('é 2 * 2')))",
            &[3.],
        ),
        (
            "size + depth / 2 -max(h_s + 1), age + size",
            "size + # * depth / 2 -# * max(h_s + 1), age + size",
            &[1., 1.],
        ),
        ("size, 2", "size, 2", &[]),
    ] {
        let found = lab::key_weights(key).unwrap();
        assert_eq!((&*found.pieces.join("#"), &*found.weights), (template, weights));
    }
    for key in ["", "2 *", "size +"] {
        assert_eq!(lab::key_weights(key), None);
    }
}

fn keyed(case: &Case, strategy: Strategy, solution: Concept, key: &str) -> Solver {
    let mut options = options(strategy, |_| {});
    options.solution = Some(solution);
    [options.key, options.cyclic_key, options.weak_key] = [(); 3].map(|()| Some(key.into()));
    Solver::recorded(case.task.clone(), &options).unwrap()
}

fn selections(solver: &Solver) -> Vec<(Phase, Vec<&str>)> {
    let history = solver.record().unwrap().iterations.iter();
    history.map(|made| (made.phase, names(solver, made.selected))).collect()
}

#[test]
fn a_key_reads_the_action_that_built_a_set() {
    let fitting = Cell::new(0);
    for_all_cases(200, |case, _| {
        let solver = finish(keyed(case, Strategy::Paper, Concept::Best, "action('*1*'), outcomes"));
        for set in (0..solver.record().unwrap().histories.len()).map(SetId::new) {
            let action = solver.set(set).action.map(|action| case.task.action(action));
            let fits = u32::from(action.is_some_and(|action| action.name.contains('1')));
            let expected = [fits.into(), action.map_or(0, |action| action.outcomes.len()) as f64];
            let key = solver.explain_key(set, 0);
            assert_eq!(key.parts, expected);
            assert_eq!(Vec::from_iter(key.terms.iter().map(|term| term.value)), expected);
            fitting.set(fitting.get() + fits);
        }
        Ok(())
    });
    assert!(fitting.get() > 50);
}

#[test]
fn where_a_key_had_no_say_every_key_selects_the_same() {
    let [with, without] = [(); 2].map(|()| Cell::new(0));
    for_all_cases(300, |case, rng| {
        let solution = *pick(rng, &[Concept::Strong, Concept::Best]);
        let runs = ["size", "-size", "-age"]
            .map(|key| finish(keyed(case, Strategy::Paper, solution, key)));
        let has_say =
            Phase::ALL.iter().any(|&phase| lab::choosers(&runs[0], phase).unwrap().choices > 0);
        let count = if has_say { &with } else { &without };
        count.set(count.get() + u32::from(runs[0].status().iterations > 2));
        assert!(has_say || runs.iter().all(|run| selections(run) == selections(&runs[0])));

        let solver = finish(any_solver(case, rng));
        let record = solver.record().unwrap();
        for phase in Phase::ALL {
            let say = lab::choosers(&solver, phase).unwrap();
            let by_keys: u32 = say.keys.iter().map(|share| share.selections).sum();
            let all = by_keys + say.guided + say.taken_first + say.picked;
            assert_eq!([all, say.iterations], [solver.selected(phase).len() as u32; 2]);
            // A choice leaves a set waiting that was not regressed from the one selected.
            let is_choice = |&(at, made): &(u32, &record::Iteration)| {
                let is_older =
                    |set| solver.set(set).witnesses.iter().all(|it| it.set != made.selected);
                made.phase == phase
                    && matches!(made.chooser, Chooser::Key { .. })
                    && Snapshot::new(&solver, at).unwrap().pool(phase).any(is_older)
            };
            assert_eq!(
                say.choices as usize,
                (0..).zip(&record.iterations).filter(is_choice).count()
            );
        }
        Ok(())
    });
    assert!(with.get() > scaled(20) && without.get() > scaled(5), "{with:?} {without:?}");
}

#[test]
fn at_the_first_difference_each_key_prefers_its_own_set() {
    let weighed = Cell::new(0);
    for_all_cases(300, |case, rng| {
        let solution = *pick(rng, &[Concept::Strong, Concept::Best]);
        let [small, large] = ["size, depth", "-size, -age"]
            .map(|key| finish(keyed(case, Strategy::Paper, solution, key)));
        let Some(until) = first_difference(&small, &large) else { return Ok(()) };
        for (ours, theirs, sign) in [(&small, &large, 1.0), (&large, &small, -1.0)] {
            let set = lab::portable_selection(theirs, until).unwrap();
            let found = lab::weighing(ours, until, &set).unwrap();
            let other = found.other.unwrap();
            assert_eq!(other.parts[0], sign * set.atoms.len() as f64);
            assert_eq!(found.own.parts[0], ours.record().unwrap().iterations[until as usize].key);
            if matches!(found.chooser, Chooser::Key { .. })
                && found.other_status == SetStatus::Pooled
            {
                assert!(found.own.parts <= other.parts);
                weighed.set(weighed.get() + 1);
            }
            let strange = lab::PortableSet { atoms: vec!["(elsewhere)".into()], ..set };
            let found = lab::weighing(ours, until, &strange).unwrap();
            assert_eq!((found.other, found.other_status), (None, SetStatus::Unseen));
        }
        Ok(())
    });
    assert!(weighed.get() > 50, "{weighed:?}");
}

#[test]
fn the_effort_to_the_verdict_leaves_out_what_comes_after_it() {
    let shorter = Cell::new(0);
    for_all_cases(300, |case, rng| {
        let (mut solver, mut lab) = (any_solver(case, rng), Lab::default());
        let (mut unproved, mut proved) = (solver.status(), Vec::new());
        loop {
            let (step, status) = (solver.step(), solver.status());
            if step == Step::Iteration {
                lab.after_iteration(&solver);
            }
            assert_eq!(lab.to_verdict(&solver).is_some(), status.verdict != Verdict::Unknown);
            match (status.verdict, step) {
                (Verdict::Unknown, _) => unproved = status,
                (_, Step::Working) => {}
                (_, Step::Iteration) => proved.push(status.work),
                (_, Step::Done) => break proved.push(status.work),
            }
        }
        let effort = lab.to_verdict(&solver).unwrap();
        assert_eq!((effort.iterations, effort.work), (unproved.iterations, proved[0]));
        shorter.set(shorter.get() + u32::from(effort.iterations < solver.status().iterations));
        Ok(())
    });
    assert!(shorter.get() > 10, "{shorter:?}");
}

#[test]
fn an_atom_is_blamed_for_being_commoner_in_wasted_sets_than_in_needed_ones() {
    let blamed = Cell::new(0);
    for_all_cases(300, |case, rng| {
        let solver = finish(any_solver(case, rng));
        let waste = lab::waste(&solver, &mut Plays::new(&solver), false).unwrap();
        let made = solver.record().unwrap().iterations.iter().zip(&waste.stretches);
        let made = made.filter(|(made, _)| solver.set(made.selected).action.is_some());
        let sets: Vec<_> =
            made.map(|(made, it)| (names(&solver, made.selected), it.needed == 1)).collect();
        let count = |name: Option<&str>, is_needed| {
            let has = |atoms: &Vec<&str>| name.is_none_or(|name| atoms.contains(&name));
            sets.iter().filter(|set| set.1 == is_needed && has(&set.0)).count() as u32
        };
        let share = |name, is_needed| {
            f64::from(count(Some(name), is_needed)) / f64::from(count(None, is_needed).max(1))
        };
        let excess = |name| share(name, false) - share(name, true);
        if waste.stride > 1 {
            return Ok(());
        }
        let listed = Vec::from_iter(waste.atoms.iter().map(|atom| excess(&atom.name)));
        assert!(listed.is_sorted_by(|a, b| a >= b) && listed.iter().all(|&excess| excess > 0.0));
        blamed.set(blamed.get() + listed.len());

        let all = Vec::from_iter(
            case.task.variables.atoms().map(|it| case.task.atom_name(it).to_owned()),
        );
        if waste.regressions.needed > 0 {
            let clear = all.iter().filter(|name| share(name, false) >= 1.2 * share(name, true));
            let best = clear.map(|name| excess(name)).fold(0.0, f64::max);
            assert_eq!(listed.first().copied().unwrap_or(0.0), best);
        }
        let wasted = Vec::from_iter(all.iter().map(|name| count(Some(name), false)));
        assert_eq!(
            lab::wasted_by(&solver, &mut Plays::new(&solver), false, &[], &all).unwrap().atoms,
            wasted
        );
        Ok(())
    });
    assert!(blamed.get() > 50, "{blamed:?}");
}

#[test]
fn an_atom_that_every_set_has_is_not_blamed() {
    let atoms = |solver: &Solver| {
        Vec::from_iter(
            lab::waste(solver, &mut Plays::new(solver), true)
                .unwrap()
                .atoms
                .into_iter()
                .map(|atom| atom.name),
        )
    };
    // Each set is on some floor. At first nothing is needed, so there is nothing to compare with.
    let mut session = lighthouse(None, &[]);
    for until in [100, u32::MAX] {
        session.advance(until, false, || None);
        assert_eq!(atoms(&session.solver), ["(battery *)", "(hoist-down)"]);
    }
}

#[test]
fn a_breakpoint_is_hit_just_where_its_condition_holds() {
    use BreakpointKind::*;
    let hits = std::cell::RefCell::new([0; 7]);
    // Drift is rare.
    for_all_cases(7500, |case, rng| {
        let kind = *pick(rng, &[Iteration, Atom, Action, PoolSize, Removal, Drift, PhaseChange]);
        let (number, text) = (rng.u32(0..4), rng.u32(0..3).to_string());
        let (mut solver, mut lab, mut found) = (any_solver(case, rng), Lab::default(), Vec::new());
        lab.breakpoints.set(solver.task(), &[Breakpoint { kind, number, text: text.clone() }]);
        while let step @ (Step::Iteration | Step::Working) = solver.step() {
            if step == Step::Iteration && lab.after_iteration(&solver) {
                found.push(lab.breakpoints.hit.unwrap().iteration);
            }
        }
        let holds = |&at: &u32| {
            let now = Snapshot::new(&solver, at).unwrap();
            let (made, before) = (now.iteration().unwrap(), now.iterations().iter().rev().nth(1));
            let action = solver.set(made.selected).action.map(|id| &case.task.action(id).name);
            match kind {
                Iteration => at == number,
                Atom => names(&solver, made.selected).concat().contains(&text),
                Action => action.is_some_and(|name| name.contains(&text)),
                PoolSize => {
                    made.pool_size >= number && before.is_none_or(|it| it.pool_size < number)
                }
                Removal => !now.newly_removed().is_empty(),
                Drift => now.events().iter().any(|it| matches!(it.what, Event::Drift { .. })),
                PhaseChange => before.is_some_and(|it| it.phase != made.phase),
            }
        };
        assert_eq!(
            found,
            Vec::from_iter((0..solver.status().iterations).filter(holds)),
            "{kind:?}"
        );
        hits.borrow_mut()[kind as usize] += found.len();
        Ok(())
    });
    assert!(hits.borrow().iter().all(|&count| count > 0), "{hits:?}");
}

#[test]
fn a_place_in_the_pool_is_the_count_of_lesser_keys() {
    for_all_cases(300, |case, rng| {
        let solver = finish(any_solver(case, rng));
        let count = solver.record().unwrap().histories.len();
        assert_eq!(lab::why(&solver, SetId::new(count), 0), None);
        for set in (0..count).map(SetId::new) {
            for place in lab::why(&solver, set, 0).unwrap().places {
                let then = Snapshot::new(&solver, place.at).unwrap();
                let mut pool: Vec<SetId> = then.pool(solver.set(set).phase).collect();
                pool.sort_by_key(|&other| solver.key_at(other, place.at + 1));
                assert_eq!(pool[place.ahead as usize], set);
            }
        }
        Ok(())
    });
}

#[test]
fn a_thinned_series_sums_up_the_whole_one() {
    let Session { solver, mut lab, .. } = lighthouse(Some("-age"), &[]);
    let solver = finish(solver);
    let history = &solver.record().unwrap().iterations;
    let series = lab.plots.series(&solver, 3..u32::MAX, 10).unwrap();
    let stretches: Vec<_> = history[3..].chunks(series.stride as usize).collect();
    assert!((5..=10).contains(&stretches.len()) && series.at[1] == 3 + series.stride);
    for (index, stretch) in stretches.iter().enumerate() {
        assert_eq!(Some(series.pool[index]), stretch.iter().map(|it| it.pool_size).max());
        let covered: u32 = stretch.iter().map(|it| it.skipped.covered).sum();
        assert_eq!(series.covered[index], Some(f64::from(covered) / stretch.len() as f64));
    }
    assert!(lab.plots.series(&solver, u32::MAX - 1..u32::MAX, 0).unwrap().at.is_empty());
    let odd = finish(lighthouse(Some("1 / 0"), &[]).solver);
    assert_eq!(Lab::default().plots.series(&odd, 0..9, 1).unwrap().key, [None]);
}

#[test]
fn the_needed_selections_alone_are_a_policy_with_the_same_verdict() {
    for_all_cases(1000, |case, rng| {
        let solver = finish(any_solver(case, rng));
        let waste = lab::waste(&solver, &mut Plays::new(&solver), false).unwrap();
        if waste.stride > 1 {
            return Ok(());
        }
        let is_needed = |set: &SetId| match solver.record().unwrap().histories[set.index()].latest {
            StatusChange::Selected { at } | StatusChange::Removed { selected: at, .. } => {
                waste.stretches[at as usize].needed == 1
            }
            _ => false,
        };
        let mut policy = solver.policy();
        for (phase, list) in [(Phase::Strong, &mut policy.strong), (Phase::Weak, &mut policy.weak)]
        {
            let mut sets =
                solver.selected(phase).iter().filter(|&&it| solver.set(it).action.is_some());
            list.retain(|_| is_needed(sets.next().unwrap()));
        }
        if case.verdict == Verdict::Losing {
            assert_eq!(waste.strong.needed + waste.weak.needed, 0);
        }
        case.truth.judge(&policy, &case.task.initial).map(drop)
    });
}

/// The first iteration whose digests differ.
fn first_difference(ours: &Solver, theirs: &Solver) -> Option<u32> {
    let [ours, theirs] = [ours, theirs].map(|run| Digests::default().following(run, 0));
    (0..).zip(ours.iter().zip(&theirs)).find_map(|(at, (one, other))| (one != other).then_some(at))
}

#[test]
fn two_runs_agree_until_they_select_other_atoms() {
    for_all_cases(500, |case, rng| {
        let [ours, theirs] = [(); 2].map(|()| finish(any_solver(case, rng)));
        let [first, second] = [&ours, &theirs].map(selections);
        let difference = first.iter().zip(&second).position(|(one, other)| one != other);
        assert_eq!(first_difference(&ours, &theirs).map(|at| at as usize), difference);
        Ok(())
    });
}

#[test]
fn a_pick_in_a_live_run_goes_as_its_replay() {
    let mut live = lighthouse(None, &[]);
    assert_eq!(live.advance(40, false, || None), Halt::Target);
    let stairs = live.solver.pool(Phase::Strong)[0];
    let choice = |iteration| lab::pick(&live.solver, stairs, iteration).unwrap();
    let (past, next) = (choice(39), choice(40));
    assert!(!live.lab.steer(&mut live.solver, past));
    assert!(live.lab.steer(&mut live.solver, next.clone()));

    let [live, replay] = [live, lighthouse(None, &[next])].map(|session| finish(session.solver));
    assert_eq!(live.record().unwrap().iterations, replay.record().unwrap().iterations);
    assert_eq!(lab::missed_picks(&live, vec![40, 41, 9999]), [41]);
}
