//! The exercises on an arena, against the regions of all states.

use fondant::policy::{Concept, Verdict};
use fondant::session::exercise::{
    Arena, Arenas, Counterplay, CounterplayEnd, mark_colours, mark_policy,
};
use fondant::solver::Solver;
use fondant::task::State;

use crate::support::{Case, Move, Regions, Rng, pick};
use crate::{for_all_runs, named};

fn badness(region: Verdict) -> usize {
    Verdict::best_first().position(|own| own == region).unwrap()
}

/// The arena at the end of a short random play, and its states. Each of its moves is the task's.
fn any_arena(case: &Case, run: &Solver, rng: &mut Rng) -> (Arena, Vec<State>) {
    let (task, mut root) = (&case.task, case.task.initial.clone());
    for _ in 0..rng.usize(..2) {
        let applicable: Vec<_> = task.at(&root).applicable().collect();
        if !applicable.is_empty() && !task.at(&root).is_goal() {
            let action = task.action(*pick(rng, &applicable));
            root = task.at(&root).successor(pick(rng, &action.outcomes));
        }
    }
    let mut arenas = Arenas::default();
    let found =
        std::iter::repeat_with(|| arenas.starting_in(run, &root, true)).find(|it| !it.pending);
    let arena = found.unwrap().answer.unwrap();
    let state_of = |makes: &[String]| {
        let mut state = root.clone();
        for atom in named(case, makes) {
            state.remove_range(task.variables.range(task.variables.of(atom)));
            state.insert(atom);
        }
        state
    };
    let states: Vec<State> = arena.states.iter().map(|state| state_of(&state.makes)).collect();
    assert_eq!(states[0], root);
    for (node, state) in arena.states.iter().zip(&states) {
        let at = task.at(state);
        assert_eq!(node.goal, at.is_goal());
        assert!(node.given || node.moves.len() + node.left_out as usize == at.applicable().count());
        for step in &node.moves {
            let action = task.action(step.id);
            let next: Vec<State> = action.outcomes.iter().map(|it| at.successor(it)).collect();
            let drawn: Vec<&State> = step.to.iter().map(|&to| &states[to as usize]).collect();
            assert!(at.meets(&action.precondition) && step.fair == action.fair);
            assert!(next.iter().all(|it| drawn.contains(&it)));
            assert!(drawn.iter().all(|it| next.contains(it)));
        }
    }
    (arena, states)
}

#[test]
fn a_colour_is_right_if_it_is_the_region_in_the_whole_task() {
    for_all_runs(&["whole", "part", "too good", "too bad"], |case, run, rng, note| {
        let (arena, states) = any_arena(case, run, rng);
        let is_part = arena.states.iter().any(|it| it.given && !it.goal || it.left_out > 0);
        note(if is_part { "part" } else { "whole" });
        let truth: Vec<_> =
            states.iter().map(|state| case.truth.verdict_under(arena.solution, state)).collect();
        assert_eq!(arena.states.iter().map(|state| state.region).collect::<Vec<_>>(), truth);
        assert_eq!(mark_colours(&arena, &truth), []);

        let phases = arena.solution.phases().iter().map(|phase| phase.verdict());
        let colours: Vec<_> = phases.chain([Verdict::Losing]).collect();
        let answer: Vec<_> = states.iter().map(|_| *pick(rng, &colours)).collect();
        let marks = mark_colours(&arena, &answer);
        for (place, state) in arena.states.iter().enumerate() {
            let mark = marks.iter().find(|mark| mark.state as usize == place);
            assert_eq!(mark.is_some(), !state.given && answer[place] != truth[place]);
            let Some(mark) = mark else { continue };
            let level = |to: &u32| badness(truth[*to as usize]);
            if let Some(spoilers) = &mark.spoilers {
                assert_eq!(spoilers.len(), state.moves.len());
                for (step, spoiler) in state.moves.iter().zip(spoilers) {
                    assert!(step.to.contains(spoiler) && level(spoiler) > badness(answer[place]));
                    // The state spoils its own colour only where play can be held in it.
                    let is_held = match answer[place] {
                        Verdict::Strong => true,
                        Verdict::Cyclic => !step.fair || step.to.len() == 1,
                        _ => step.to.len() == 1,
                    };
                    assert!(*spoiler as usize != place || is_held);
                }
                note("too good");
            } else {
                let levels = state.moves[state.best.unwrap() as usize].to.iter().map(level);
                let needed =
                    if truth[place] == Verdict::Weak { levels.min() } else { levels.max() };
                assert!(needed.unwrap() <= badness(truth[place]));
                assert!(badness(truth[place]) < badness(answer[place]));
                note("too bad");
            }
        }
    });
}

/// The policy on the task's own states. From a given state on, any action of the task may be played.
fn played(case: &Case, arena: &Arena, states: &[State], answer: &[Option<u32>]) -> Regions {
    let (task, all) = (&case.task, &case.truth.states);
    let free = |state: &State| states.len() + all.iter().position(|own| own == state).unwrap();
    let step = |state: &State, action, place: &dyn Fn(&State) -> usize| {
        let outcomes = task.action(action).outcomes.iter();
        let next = outcomes.map(|outcome| place(&task.at(state).successor(outcome))).collect();
        Move { action, fair: task.action(action).fair, next }
    };
    let any =
        |state: &State| task.at(state).applicable().map(|it| step(state, it, &free)).collect();
    let inside = |state: &State| states.iter().position(|own| own == state).unwrap();
    let own = arena.states.iter().zip(states).zip(answer).map(|((node, state), choice)| {
        let chosen = choice.map(|at| step(state, node.moves[at as usize].id, &inside));
        if node.given { any(state) } else { Vec::from_iter(chosen) }
    });
    let goals = states.iter().chain(all).map(|state| task.at(state).is_goal());
    Regions::new(goals.collect(), own.chain(all.iter().map(any)).collect())
}

#[test]
fn a_policy_is_beaten_by_a_legal_play_unless_it_is_best_effort() {
    let kinds = ["strong", "cyclic", "weak", "worse", "unchosen", "loop", "fair loop", "later"];
    for_all_runs(&kinds, |case, run, rng, note| {
        let (arena, states) = any_arena(case, run, rng);
        let truth = |place: usize| case.truth.verdict_under(arena.solution, &states[place]);
        let mut answer: Vec<_> = arena.states.iter().map(|state| state.best).collect();
        assert_eq!(mark_policy(&case.task, &arena, &answer).beaten, None);
        for _ in 0..12 {
            let regions = played(case, &arena, &states, &answer);
            let achieved = |place| regions.verdict(arena.solution, place);
            let mut reached = regions.reach(0).into_iter().filter(|&place| place < states.len());
            let mark = mark_policy(&case.task, &arena, &answer);
            assert_eq!(mark.achieves, achieved(0));
            assert_eq!(mark.beaten.is_none(), reached.all(|place| achieved(place) == truth(place)));
            if let Some(play) = &mark.beaten {
                let failed = play.states[play.from as usize] as usize;
                assert!(badness(achieved(failed)) > badness(truth(failed)));
                note(check_play(&arena, &regions, play, &truth));
                if play.from > 0 {
                    note("later");
                }
            } else {
                note(&mark.achieves.to_string());
            }
            let place = rng.usize(..states.len());
            let count = arena.states[place].moves.len() as u32;
            answer[place] = (count > 0 && rng.u8(..8) > 0).then(|| rng.u32(..count));
        }
    });
}

/// Returns the kind of its end.
fn check_play(
    arena: &Arena,
    policy: &Regions,
    play: &Counterplay,
    truth: &dyn Fn(usize) -> Verdict,
) -> &'static str {
    let places: Vec<usize> = play.states.iter().map(|&place| place as usize).collect();
    let (last, promise) = (places[places.len() - 1], truth(places[play.from as usize]));
    assert_eq!(places[0], 0);
    assert!(places.iter().all(|&place| !policy.goals[place]));
    for pair in places.windows(2) {
        assert!(!arena.states[pair[0]].given && policy.moves[pair[0]][0].next.contains(&pair[1]));
    }
    match play.end {
        CounterplayEnd::Worse => {
            assert!(badness(truth(last)) > badness(promise));
            assert!(truth(last) == Verdict::Losing || arena.states[last].given);
            "worse"
        }
        CounterplayEnd::Unchosen => {
            assert!(policy.moves[last].is_empty() && truth(last) != Verdict::Losing);
            "unchosen"
        }
        CounterplayEnd::Loop { back_to } => {
            let circle = &places[back_to as usize..];
            assert!(back_to >= play.from && circle.len() > 1 && circle[0] == last);
            if promise != Verdict::Cyclic {
                return "loop";
            }
            assert_ne!(arena.solution, Concept::Strong);
            for &place in circle.iter().filter(|&&place| policy.moves[place][0].fair) {
                let is_taken = |&to: &usize| circle.windows(2).any(|pair| pair == [place, to]);
                assert!(policy.moves[place][0].next.iter().all(is_taken), "the loop is fair");
            }
            "fair loop"
        }
    }
}
