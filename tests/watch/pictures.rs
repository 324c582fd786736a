use std::cell::Cell;
use std::collections::BTreeSet;

use fondant::policy::{Phase, Verdict};
use fondant::session::watch::{self, OrderQuery, OrderScope, StateSpace, Watch};
use fondant::solver::{SetId, Solver};
use fondant::task::{State, Task};
use fondant::trace::Snapshot;

use crate::support::scaled;
use crate::{PHASES, for_all_runs};

fn names(solver: &Solver, set: SetId) -> BTreeSet<&str> {
    solver.set(set).atoms.iter().map(|&atom| solver.task().atom_name(atom)).collect()
}

/// The states of a graph, found by playing its moves.
pub fn replay(task: &Task, graph: &StateSpace) -> Vec<State> {
    let mut states = vec![task.initial.clone()];
    for step in &graph.moves {
        let from = states[step.from as usize].clone();
        let action = task.actions.iter().find(|action| *action.name == step.action).unwrap();
        assert!(task.at(&from).meets(&action.precondition));
        let mut places = Vec::new();
        for next in action.outcomes.iter().map(|outcome| task.at(&from).successor(outcome)) {
            if !states.contains(&next) {
                states.push(next.clone());
            }
            places.push(states.iter().position(|state| *state == next).unwrap() as u32);
        }
        assert_eq!(BTreeSet::from_iter(&places), BTreeSet::from_iter(&step.to));
    }
    assert_eq!(states.len(), graph.states.len());
    states
}

#[test]
fn the_state_graph_never_claims_more_than_is_true() {
    let losing = Cell::new(0);
    for_all_runs(250, |case, solver| {
        let mut watch = Watch::default();
        for policy_only in [false, true] {
            let graph = watch.state_graph(solver, Some(policy_only)).unwrap();
            let states = replay(&case.task, &graph);
            for (state, node) in states.iter().zip(&graph.states) {
                let truth = case.truth.verdict(state);
                let [strong, weak] = [0, 1].map(|place| &node.covers[place].sets);
                assert_eq!(
                    strong.last().map(|c| c.by),
                    crate::support::cover(solver, Phase::Strong, state)
                );
                assert_eq!(
                    weak.last().map(|c| c.by),
                    crate::support::cover(solver, Phase::Weak, state)
                );
                if graph.closed[0].is_some() || !strong.is_empty() {
                    assert_eq!(!strong.is_empty(), truth == Verdict::Strong);
                }
                if graph.closed[1].is_some() || !weak.is_empty() {
                    assert_eq!(weak.is_empty(), truth == Verdict::Losing);
                    losing.set(losing.get() + u32::from(weak.is_empty()));
                }
            }
            let found =
                std::iter::repeat_with(|| watch.states(solver, policy_only).regions(solver));
            let found = found.flatten().next().unwrap();
            let truths = states.iter().map(|state| case.truth.verdict(state));
            assert_eq!(found, truths.filter(|_| graph.whole).collect::<Vec<_>>());
        }
    });
    assert!(losing.get() > 50, "too few weak phases closed");
}

#[test]
fn a_subset_is_shaded_from_the_iteration_that_covers_it() {
    let drawn = Cell::new(0);
    for_all_runs(120, |_, solver| {
        let Some(lattice) = Watch::default().subset_lattice(solver) else { return };
        drawn.set(drawn.get() + 1);
        let record = solver.record().unwrap();
        let selections: Vec<_> =
            record.iterations.iter().map(|it| (it.phase, names(solver, it.selected))).collect();
        for subset in &lattice.subsets {
            let atoms: BTreeSet<&str> = subset.atoms.iter().map(String::as_str).collect();
            for (phase, cover) in
                PHASES.into_iter().zip(subset.covers.iter().map(|own| own.sets.first()))
            {
                let first =
                    selections.iter().position(|(own, set)| *own == phase && set.is_subset(&atoms));
                assert_eq!(cover.map(|cover| cover.at as usize), first);
            }
            assert!(subset.histories.iter().all(|history| names(solver, history.id) == atoms));
        }
        let histories = lattice.subsets.iter().flat_map(|subset| &subset.histories);
        assert_eq!(histories.filter(|history| history.rank.is_some()).count(), selections.len());
    });
    assert!(drawn.get() > scaled(100), "too few lattices are small enough");
}

#[test]
fn the_inclusion_order_joins_each_set_to_its_least_supersets() {
    let stretches = Cell::new(0);
    for_all_runs(300, |_, solver| {
        let mut watch = Watch::default();
        for (at, iteration) in (0..).zip(&solver.record().unwrap().iterations).step_by(5) {
            let phase = (at % 3 == 0).then_some(iteration.phase);
            let around = (at % 2 == 1).then_some(iteration.selected);
            let (search, stretch) = (String::new(), 2 << (at / 15 % 3));
            let dots = at % 20 == 10;
            let query = OrderQuery { phase, at, around, candidates: true, search, stretch, dots };
            let order = watch.inclusion_order(solver, &query).unwrap();
            let sets: Vec<_> =
                order.sets.iter().map(|set| (set.id, names(solver, set.id))).collect();
            assert!(sets.iter().any(|(id, _)| *id == iteration.selected));
            match order.scope {
                OrderScope::Whole => assert_eq!(sets.len(), order.seen as usize),
                OrderScope::Stretch { start, end } => {
                    assert!((start..end).contains(&at));
                    assert!(!dots || order.seen > 200, "a small run is whole as dots");
                    for at in [start, end - 1] {
                        let same = OrderQuery { phase: Some(order.phase), at, ..query.clone() };
                        assert_eq!(watch.inclusion_order(solver, &same).as_ref(), Some(&order));
                    }
                    stretches.set(stretches.get() + 1);
                }
                OrderScope::Around { set } => assert_eq!(Some(set), around),
            }
            let below =
                |a: &BTreeSet<&str>, b: &BTreeSet<&str>| a.len() < b.len() && a.is_subset(b);
            for (low, small) in &sets {
                for (high, large) in &sets {
                    let next = below(small, large)
                        && !sets.iter().any(|(_, mid)| below(small, mid) && below(mid, large));
                    assert_eq!(order.inclusions.contains(&(*low, *high)), next);
                }
            }
        }
    });
    assert!(stretches.get() > 0, "no run is too large to show whole");
}

#[test]
fn a_derivation_leads_from_the_initial_state_to_the_goal() {
    for_all_runs(200, |case, solver| {
        let mut watch = Watch::default();
        let cover = watch.outline(solver, 0).unwrap().initial_cover;
        assert_eq!(cover.is_none(), case.verdict == Verdict::Losing);
        let Some(cover) = cover else { return };
        let derivation = watch::derivation(solver, cover.by).unwrap();
        assert_eq!(derivation.phase == Phase::Strong, case.verdict == Verdict::Strong);
        assert!(derivation.sets[0].covers_initial);
        let run = Snapshot::latest(solver).unwrap();
        assert!(
            derivation
                .edges
                .iter()
                .all(|edge| run.selected_at(edge.to) < run.selected_at(edge.from))
        );
        for set in &derivation.sets {
            let edges = derivation.edges.iter().filter(|edge| edge.from == set.id);
            assert_eq!(edges.count(), set.witnesses.len());
            assert_eq!(set.action.is_none(), set.witnesses.is_empty());
        }
    });
}
