//! The cyclic phase: its rounds, what they lose, and when its sets count as proved.

use std::cell::Cell;

use fondant::agent::Plays;
use fondant::policy::{Concept, Phase, Verdict};
use fondant::session::lab;
use fondant::session::watch::{self, ListQuery, LossCause, OrderQuery, OrderScope, SetList, Watch};
use fondant::solver::{Options, SetId, Solver};
use fondant::task::State;
use fondant::trace::Snapshot;

use crate::pictures::replay;
use crate::support::{Case, Rng, for_all_cyclic_cases, pick};
use crate::{STRATEGIES, iterate};

fn start(case: &Case, rng: &mut Rng) -> Solver {
    let mut options = Options::default();
    options.strategy = *pick(rng, &STRATEGIES);
    options.solution = Some(*pick(rng, &[Concept::Cyclic, Concept::Best]));
    options.switches.early_stop = rng.bool();
    let turn = *pick(rng, &[1, 1, 60, 200_000]);
    Solver::recorded(case.task.clone(), &options).unwrap().with_turn_work(turn)
}

fn for_all_runs(cases: u64, property: impl Fn(&Case, &Solver)) {
    for_all_cyclic_cases(cases, |case, rng| {
        let mut solver = start(case, rng);
        while iterate(&mut solver) {}
        property(case, &solver);
        Ok(())
    });
}

fn tick(counter: &Cell<u32>) {
    counter.set(counter.get() + 1);
}

#[test]
fn a_snapshot_has_the_round_and_the_instructions_that_the_live_run_had() {
    let (guided, later) = (Cell::new(0), Cell::new(0));
    for_all_cyclic_cases(1200, |case, rng| {
        let (mut solver, mut live) = (start(case, rng), Vec::new());
        while iterate(&mut solver) {
            let cyclic = Phase::Cyclic;
            live.push((solver.proved(cyclic).to_vec(), solver.basis(cyclic), solver.pool(cyclic)));
        }
        for (at, (proved, basis, pool)) in (0..).zip(live) {
            let run = Snapshot::new(&solver, at).unwrap();
            assert_eq!(run.proved(Phase::Cyclic), proved);
            let query = ListQuery {
                list: SetList::Instructions,
                phase: Some(Phase::Cyclic),
                at,
                search: String::new(),
            };
            assert_eq!(
                Watch::default().list(&solver, query, 0, 1).unwrap().length as usize,
                proved.len()
            );
            let Some(made) = run.iteration().filter(|made| made.phase == Phase::Cyclic) else {
                continue;
            };
            assert_eq!(run.basis(Phase::Cyclic).count(), made.basis_size as usize);
            match run.round(Phase::Cyclic) {
                0 => tick(&guided),
                round => {
                    assert_eq!(run.basis(Phase::Cyclic).collect::<Vec<_>>(), basis);
                    assert_eq!(run.pool(Phase::Cyclic).collect::<Vec<_>>(), pool);
                    later.set(later.get() + u32::from(round > 1));
                }
            }
        }
        assert_eq!(
            Snapshot::latest(&solver).unwrap().proved(Phase::Cyclic),
            solver.proved(Phase::Cyclic)
        );
        Ok(())
    });
    assert!(guided.get() > 10 && later.get() > 100, "{guided:?} by the guide, {later:?} later");
}

#[test]
fn the_state_graph_calls_cyclic_only_what_is_and_drops_a_state_with_its_round() {
    let dropped = Cell::new(0);
    for_all_runs(800, |case, solver| {
        let mut watch = Watch::default();
        let graph = watch.state_graph(solver, Some(false)).unwrap();
        let states = replay(&case.task, &graph);
        for (state, node) in states.iter().zip(&graph.states) {
            let lost_in = case.truth.lost_in(state);
            let covers = node.covers.iter().find(|covers| covers.phase == Phase::Cyclic).unwrap();
            assert_eq!(
                covers.sets.last().map(|it| it.by),
                crate::support::cover(solver, Phase::Cyclic, state)
            );
            assert!(covers.sets.is_empty() || lost_in.is_none());
            for (round, span) in (1..).zip(&graph.rounds).filter(|(_, span)| span.ended.is_some()) {
                let is_kept = lost_in.is_none_or(|lost| lost > round as usize);
                assert_eq!(node.rounds.iter().any(|cover| cover.round == round), is_kept);
                assert!(is_kept || node.dropped.is_some() && node.dropped <= span.ended);
            }
            if node.dropped.is_some() {
                assert!(lost_in.is_some());
                tick(&dropped);
            }
        }
        let found = std::iter::repeat_with(|| watch.states(solver, false).regions(solver));
        let truths = states.iter().map(|state| case.truth.verdict_under(graph.solution, state));
        assert_eq!(
            found.flatten().next().unwrap(),
            truths.filter(|_| graph.whole).collect::<Vec<_>>()
        );
    });
    assert!(dropped.get() > 100, "{dropped:?} states were dropped");
}

#[test]
fn each_lost_set_has_a_cause_that_its_states_bear_out() {
    let [leaves, stalls, unfair, untold] = [(); 4].map(|()| Cell::new(0));
    for_all_runs(2000, |case, solver| {
        let task = &case.task;
        let reachable = case.truth.reachable(&task.initial);
        for at in 0..=solver.status().iterations {
            let Some(end) = watch::story(solver, at).unwrap().round_end else { continue };
            let round = end.round as usize;
            assert_eq!(end.loses_initial, case.truth.lost_in(&task.initial) == Some(round));
            let is_in =
                |round, state: &State| case.truth.lost_in(state).is_none_or(|lost| lost > round);
            for loss in &end.lost.items {
                assert_eq!(watch::details(solver, loss.set.id).unwrap().loss.as_ref(), Some(loss));
                let set = solver.set(loss.set.id);
                tick(match loss.cause {
                    Some(LossCause::Leaves { .. }) => &leaves,
                    Some(LossCause::Stalls { .. }) => &stalls,
                    Some(LossCause::Unfair { .. }) => &unfair,
                    Some(LossCause::Mutex { .. }) | None => &untold,
                });
                for &state in reachable.iter().filter(|state| state.contains_all(set.atoms)) {
                    let Some(action) = set.action.map(|action| task.action(action)) else {
                        continue;
                    };
                    let next = |outcome: usize| task.at(state).successor(&action.outcomes[outcome]);
                    let stays = (0..action.outcomes.len()).all(|k| is_in(round - 1, &next(k)));
                    match &loss.cause {
                        Some(LossCause::Leaves { outcome } | LossCause::Unfair { outcome }) => {
                            let after = next(outcome.outcome as usize);
                            let has = |name: &String| {
                                after.iter().any(|atom| task.atom_name(atom) == name)
                            };
                            assert!(outcome.after.items.iter().all(has));
                        }
                        Some(LossCause::Mutex { .. }) => panic!("a reachable state has the set"),
                        Some(LossCause::Stalls { .. }) | None => {}
                    }
                    let says_it_stays = matches!(
                        loss.cause,
                        Some(LossCause::Stalls { .. } | LossCause::Unfair { .. })
                    );
                    assert!(stays || !says_it_stays);
                }
            }
        }
    });
    let counts = [leaves, stalls, unfair, untold].map(Cell::into_inner);
    assert!(counts[..3].iter().all(|&count| count > 5) && counts[3] * 10 < counts[0], "{counts:?}");
}

#[test]
fn a_picture_keeps_to_one_round_and_a_proved_derivation_to_instructions() {
    let loops = Cell::new(0);
    for_all_runs(800, |_, solver| {
        let mut watch = Watch::default();
        let home = |set: SetId| (solver.set(set).phase, solver.set(set).round);
        for (at, made) in (0..).zip(&solver.record().unwrap().iterations).step_by(3) {
            let (phase, around, search, dots) = (None, None, String::new(), false);
            let query =
                OrderQuery { phase, at, around, candidates: true, search, stretch: 8, dots };
            let order = watch.inclusion_order(solver, &query).unwrap();
            assert!(order.sets.iter().any(|set| set.id == made.selected));
            assert!(order.sets.iter().all(|set| home(set.id) == (order.phase, order.round)));
            assert!(order.scope != OrderScope::Whole || order.sets.len() == order.seen as usize);
            assert!(lab::why(solver, made.selected, at).is_some());
        }
        if solver.status().verdict != Verdict::Cyclic {
            return;
        }
        let root = watch.outline(solver, 0).unwrap().initial_cover.unwrap().by;
        let derivation = watch::derivation(solver, root).unwrap();
        for set in &derivation.sets {
            assert!(solver.proved(derivation.phase).contains(&set.id));
            let edges = || derivation.edges.iter().filter(|edge| edge.from == set.id);
            assert_eq!(edges().count(), set.witnesses.len());
            assert_eq!(edges().any(|edge| edge.progress), set.action.is_some());
        }
        loops
            .set(loops.get() + u32::from(derivation.edges.iter().any(|edge| edge.to >= edge.from)));
        let waste = lab::waste(solver, &mut Plays::new(solver), true).unwrap();
        let needed = waste.strong.needed + waste.cyclic.needed;
        assert!(waste.weak.needed == 0 && (needed > 0 || derivation.sets.len() == 1));
        assert!(waste.cyclic.needed as usize <= solver.proved(Phase::Cyclic).len());
    });
    assert!(loops.get() > 20, "{loops:?} derivations have a loop");
}
