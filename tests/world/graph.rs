//! The policy's graph, against plays by the solver's own choice of instruction, and against the play view.

use std::cell::Cell;
use std::collections::{BTreeSet, HashSet};

use fondant::agent::{Decision, Playbook, Plays};
use fondant::policy::Phase;
use fondant::session::play::{BoardQuery, Environment, Play};
use fondant::session::policy_graph::{PolicyGraph, policy_graph};
use fondant::solver::{Options, Solver, Step};
use fondant::task::State;

use crate::runs::for_all_runs;
use crate::tasks::{CHORES, DOORS, ROADS, solved};

fn graph(run: &Solver) -> PolicyGraph {
    let mut plays = Plays::new(run);
    std::iter::repeat_with(|| policy_graph(run, &mut plays)).flatten().next().unwrap()
}

fn edges(graph: &PolicyGraph) -> BTreeSet<(Decision, u32, Decision)> {
    let nodes = graph.nodes.iter();
    nodes
        .flat_map(|it| it.edges.iter().map(|edge| (Decision::Set(it.set), edge.outcome, edge.to)))
        .collect()
}

#[test]
fn the_edges_are_just_those_that_plays_take() {
    let proofs = Cell::new(0);
    for_all_runs(400, |run| {
        let (task, work) = (run.task(), run.status().work);
        let graph = graph(run);
        let decide = |state: &State| match Phase::ALL
            .into_iter()
            .find_map(|it| crate::support::cover(run, it, state))
        {
            _ if task.at(state).is_goal() => Decision::Goal,
            None => Decision::Stuck,
            Some(played) => {
                let node = graph.nodes.iter().find(|node| node.set == played);
                let node = node.expect("an instruction that is played has a node");
                let holds = |name: &String| state.iter().any(|atom| task.atom_name(atom) == name);
                assert!(node.when.iter().all(holds), "{node:?}");
                Decision::Set(node.set)
            }
        };
        let (mut taken, mut seen) = (BTreeSet::new(), HashSet::new());
        let mut open = vec![task.initial.clone()];
        while let Some(state) = open.pop() {
            let from @ Decision::Set(set) = decide(&state) else { continue };
            if seen.insert(state.clone()) {
                let action = task.action(run.set(set).action.unwrap());
                for (outcome, number) in action.outcomes.iter().zip(0..) {
                    open.push(task.at(&state).successor(outcome));
                    taken.insert((from, number, decide(&open[open.len() - 1])));
                }
            }
        }
        assert!(graph.whole);
        assert_eq!((graph.start, edges(&graph)), (decide(&task.initial), taken));
        assert_eq!(run.status().work, work);
        proofs.set(proofs.get() + u32::from((graph.states as usize) < seen.len()));
    });
    assert!(proofs.get() >= 10, "only {} graphs were proved whole early", proofs.get());
}

#[test]
fn the_play_view_walks_along_the_edges() {
    let risky = ROADS.replace("(x-spare x-c)", "");
    for text in [ROADS, &risky, DOORS, CHORES] {
        let (run, mut play) = (solved(text).solver, Play::default());
        let (mut walked, mut expanded) = (BTreeSet::new(), BTreeSet::new());
        let mut lines = vec![(None, Vec::new())];
        while let Some((from, moves)) = lines.pop() {
            let (at, environment) = (moves.len() as u32, Environment::User);
            let query =
                BoardQuery { moves, at, environment, search: None, action: None, most_outcomes: 9 };
            let mut findings = std::iter::repeat_with(|| play.board(&run, &query, true));
            let board = findings.find(|found| !found.pending).unwrap().answer;
            let here = match board.instructions.first() {
                _ if board.standing.goal => Decision::Goal,
                Some(fired) => Decision::Set(fired.set.unwrap()),
                None => Decision::Stuck,
            };
            let played = play.replay(&run, &query.moves);
            assert_eq!(Playbook::new(&run).decide(&run, played.last()), here);
            walked.extend(from.map(|from| (from, here)));
            let turn = board.turn.filter(|_| {
                expanded.insert(
                    board.state.facts.iter().map(|it| it.name.clone()).collect::<BTreeSet<_>>(),
                )
            });
            for outcome in turn.into_iter().flat_map(|turn| turn.outcomes) {
                lines.push((Some(here), [&query.moves[..], &[outcome.step]].concat()));
            }
        }
        assert_eq!(walked, edges(&graph(&run)).iter().map(|&(from, _, to)| (from, to)).collect());
    }
}

#[test]
fn a_graph_is_whole_though_its_states_are_too_many_to_list() {
    // Each spare may be used or left behind, which makes 2⁴⁰ states.
    let towns: Vec<String> = (0..=41).map(|town| format!("t{town}")).collect();
    let roads = towns.windows(2).map(|it| format!("(x-road {0} {1}) (x-spare {1})", it[0], it[1]));
    let text = format!(
        "{} (define (problem p) (:domain d) (:objects {} - x-town)
           (:init (x-at t0) (x-whole) {}) (:goal (x-at t41)))",
        ROADS.split("(define (problem").next().unwrap(),
        towns.join(" "),
        roads.collect::<String>(),
    );
    let graph = graph(&solved(&text).solver);
    assert!(graph.whole && graph.states < 1000);
    assert_eq!(graph.nodes.len(), 41 + 40);
    let mend = graph.nodes.iter().find(|node| node.action == "(mend t7)").unwrap();
    assert_eq!(mend.when, ["(not (x-whole))"]);
}

#[test]
fn an_earlier_graph_is_never_called_complete() {
    let mut run =
        Solver::recorded(solved(ROADS).solver.task().clone(), &Options::default()).unwrap();
    let mut plays = Plays::new(&run);
    let first = policy_graph(&run, &mut plays).unwrap();
    assert_eq!((first.start, first.complete), (Decision::Stuck, false));
    while run.step() != Step::Done {}
    assert_eq!(policy_graph(&run, &mut plays), Some(first));
    let last = policy_graph(&run, plays.update(&run)).unwrap();
    assert!(last.complete && last.nodes.len() == 3);
}
