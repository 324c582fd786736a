//! The listing of states, the instruction that fires and the lengths of plays, against brute force.

use std::cell::Cell;

use fondant::agent::{Extent, Lookup, Oracle, Playbook, Plays};
use fondant::graph::{Listing, Regions, Room};
use fondant::policy::{Concept, Phase, Verdict};
use fondant::solver::{Solver, Step, Strategy};
use fondant::task::State;

use crate::support::{cover, for_all_cases, for_all_cyclic_cases, pick, scaled};
use crate::{Table, finished, settled, strong, task_of, worst_case};

#[test]
fn a_listing_has_the_reachable_states_with_their_regions_and_keeps_to_its_room() {
    for_all_cyclic_cases(1000, |case, rng| {
        let (task, truth) = (&*case.task, &case.truth);
        let whole = Listing::of_all(task, &task.initial, Room::ANY);
        let graph = &whole.graph;
        let past_goals =
            Listing::new(task, &task.initial, Room::ANY, &|at| at.applicable().collect());
        assert!(whole.is_whole());
        assert_eq!(past_goals.graph.state_count(), truth.reachable(&task.initial).len());
        let given = |id| graph.is_goal(id).then_some(Verdict::Strong);
        let regions = Regions::new(task, graph, &given, &|_| true);
        for (id, state) in graph.ids().zip(graph.states()) {
            for concept in [Concept::Strong, Concept::Cyclic, Concept::Best] {
                assert_eq!(regions.best(concept, id).0, truth.verdict_under(concept, &state));
            }
            for phase in Phase::ALL {
                assert_eq!(regions.get(phase).unwrap().steps(id), truth.steps(phase, &state));
            }
        }

        let room = Room { states: rng.usize(1..8), moves: rng.usize(..12), ..Room::ANY };
        let Listing { graph: part, cut } = Listing::of_all(task, &task.initial, room);
        assert!(part.state_count() <= room.states && part.move_count() <= room.moves);
        let fits = graph.state_count() <= room.states && graph.move_count() <= room.moves;
        assert_eq!(!cut.contains(&true), fits);
        for (id, state) in part.ids().zip(part.states()) {
            let all = graph.moves(graph.find(&state).unwrap()).count();
            assert_eq!(cut[id.index()], part.moves(id).count() < all);
        }
        Ok(())
    });
}

/// It counts up in binary, and needs an instruction for each number.
fn counter(bits: usize) -> String {
    let names = |count: usize| (0..count).map(|bit| format!("(b{bit})")).collect::<String>();
    let carry = |bit: usize| {
        let cleared: String = (0..bit).map(|low| format!("(not (b{low}))")).collect();
        format!(
            "(:action carry{bit} :precondition (and (not (b{bit})) {})
               :effect (and (b{bit}) {cleared}))",
            names(bit)
        )
    };
    let (all, actions) = (names(bits), (0..bits).map(carry).collect::<String>());
    format!(
        "(define (domain counter) (:predicates {all}) {actions})
         (define (problem up) (:domain counter) (:init) (:goal (and {all})))"
    )
}

#[test]
fn a_listing_numbers_states_in_the_order_of_the_outcomes() {
    let task = task_of(
        "(define (domain d) (:predicates (a) (b) (c) (d))
           (:action roll :effect (and (oneof (and) (a) (b)) (probabilistic 0.2 (c) 0.3 (d)))))
         (define (problem p) (:domain d) (:init) (:goal (and (a) (b) (c) (d))))",
    );
    let graph = Listing::of_all(&task, &task.initial, Room::ANY).graph;
    let (mut states, mut next) = (vec![task.initial.clone()], 0);
    while let Some(state) = states.get(next).cloned() {
        for successor in task.actions[0].outcomes.iter().map(|it| task.at(&state).successor(it)) {
            states.extend((!states.contains(&successor)).then_some(successor));
        }
        next += 1;
    }
    assert!(graph.states().eq(states));
}

#[test]
fn the_instruction_that_fires_is_found_however_much_of_a_growing_policy_is_indexed() {
    let (task, mut rng) = (task_of(&counter(13)), fastrand::Rng::with_seed(1));
    let states: Vec<State> =
        Listing::of_all(&task, &task.initial, Room::ANY).graph.states().collect();
    let mut options = strong();
    options.strategy = Strategy::Layers;
    let (mut run, mut book) = (Solver::new(task.into(), &options).unwrap(), Playbook::default());
    while (0..rng.usize(1..400)).all(|_| run.step() != Step::Done) {
        book.catch_up(&run);
        if rng.bool() {
            book.index(&run);
        }
        for state in (0..8).map(|_| pick(&mut rng, &states[..states.len() - 1])) {
            let played = book.played(&run, state);
            assert_eq!(played.map(|rule| rule.set), cover(&run, Phase::Strong, state));
            assert_eq!(book.holding(&run, state, 9).unwrap().first(), played.as_ref());
        }
    }
    assert!(book.size() > 7000);
}

#[test]
fn a_long_policy_is_followed_in_slices() {
    let mut session = finished(&counter(13), Strategy::Layers);
    let (run, mut plays) = (&session.solver, Plays::new(&session.solver));
    let slices = (1..1000).find(|_| plays.advance(run, Extent::States)).unwrap();
    assert!(slices > 2 && plays.has_all_states() && plays.has_all_edges);
    assert_eq!((plays.graph.state_count(), plays.edges.len()), (8192, 8191));
    assert_eq!(worst_case(&mut session.play, run, Strategy::Paper).steps, Some(8191));
}

/// The fewest and the most steps of the policy from a strong state, by every play.
fn lengths(lookup: &mut Lookup, state: &State) -> Option<(u32, u32)> {
    let (task, standing) = (lookup.task, lookup.standing(state));
    if standing.goal {
        return Some((0, 0));
    }
    let outcomes = task.action(standing.action()?).outcomes.iter();
    let after = outcomes.map(|outcome| lengths(lookup, &task.at(state).successor(outcome)));
    let (fewest, most): (Vec<u32>, Vec<u32>) = after.collect::<Option<_>>()?;
    Some((fewest.iter().min()? + 1, most.iter().max()? + 1))
}

#[test]
fn the_lengths_of_plays_are_exact_also_where_the_run_has_no_instruction() {
    let extra = Cell::new(0);
    for_all_cases(600, |case, rng| {
        let iterations = *pick(rng, &[1, 3, u32::MAX]);
        let (run, mut oracle) = (Table::of_any_run(case, rng, iterations).run, Oracle::default());
        let graph = Listing::of_all(&case.task, &case.task.initial, Room::ANY).graph;
        for state in graph.states().filter(|it| case.truth.verdict(it) == Verdict::Strong).take(8) {
            let (standing, truth, span) = settled(|| {
                oracle.ask(&run, true, |lookup| {
                    let found =
                        (lookup.standing(&state), lengths(lookup, &state), lookup.span(&state));
                    lookup.confirm();
                    found
                })
            });
            assert_eq!(span.map(|span| (span.shortest, span.longest)), Some(truth.unwrap()));
            extra.set(extra.get() + u32::from(standing.tier));
        }
        Ok(())
    });
    assert!(extra.get() > scaled(100), "{extra:?}");
}
