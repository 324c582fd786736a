//! Plays under `cyclic` and `best`, against brute force.

use std::cell::Cell;

use fondant::agent::{PlayMove, Standing};
use fondant::policy::{Concept, Verdict};
use fondant::session::play::{Ending, Environment, Explanation, Risk};
use fondant::solver::{Options, Strategy};
use fondant::task::State;

use crate::support::{Case, Rng, for_all_cyclic_cases, pick, scaled};
use crate::{Table, settled};

pub fn any_options(rng: &mut Rng) -> Options {
    let mut options = Options::default();
    options.strategy = *pick(rng, &[Strategy::Auto, Strategy::Paper, Strategy::Layers]);
    options.solution = Some(*pick(rng, &[Concept::Cyclic, Concept::Best]));
    options
}

fn state_after(case: &Case, moves: &[PlayMove]) -> State {
    let task = &case.task;
    moves.iter().fold(task.initial.clone(), |state, made| {
        let action = task.actions.iter().find(|action| *action.name == made.action).unwrap();
        let makes = |next: &State| {
            let fresh = next.iter().filter(|&atom| !state.contains(atom));
            fresh.map(|atom| task.atom_name(atom)).eq(&made.makes)
        };
        action
            .outcomes
            .iter()
            .map(|outcome| task.at(&state).successor(outcome))
            .find(makes)
            .unwrap()
    })
}

#[test]
fn wherever_a_play_strays_its_region_is_true_and_a_cyclic_one_is_never_left() {
    let cyclic = Cell::new(0);
    for_all_cyclic_cases(1200, |case, rng| {
        let (options, iterations) = (any_options(rng), *pick(rng, &[0, 4, 12, u32::MAX]));
        let mut table = Table::new(case.task.clone(), &options, iterations);
        let work = table.run.status().work;
        table.wander(rng);
        for _ in 0..8 {
            let board = table.board(Environment::Random { seed: rng.u32(..) });
            let truth = case.truth.verdict_under(board.solution, &state_after(case, &table.moves));
            assert!(board.standing.goal || board.standing.region == truth && !board.standing.open);
            let Some(turn) = board.turn else {
                assert!(board.standing.goal || truth == Verdict::Losing);
                break;
            };
            let prospect = turn.prospect.unwrap();
            assert!(prospect.descends && board.instructions[0].action == turn.action);
            if truth == Verdict::Cyclic {
                assert!([Verdict::Strong, Verdict::Cyclic].contains(&prospect.worst));
                cyclic.set(cyclic.get() + 1);
            }
            table.moves.push(turn.chosen.unwrap().step);
        }
        assert_eq!(table.run.status().work, work);
        Ok(())
    });
    assert!(cyclic.get() > 300, "{cyclic:?} cyclic states");
}

#[test]
fn a_stopped_run_plays_what_it_has_proved_without_a_second_search() {
    let open = Cell::new(0);
    for_all_cyclic_cases(600, |case, rng| {
        let options = any_options(rng);
        for iterations in (1..30).step_by(2) {
            let mut table = Table::new(case.task.clone(), &options, iterations);
            let (status, query) = (table.run.status(), table.query(Environment::Adversarial));
            let worst = status.possible.worst().unwrap();
            if status.verdict != Verdict::Unknown || worst == Verdict::Losing {
                continue;
            }
            let board = table.play.board(&table.run, &query, false).answer;
            if board.standing.open {
                let truth = case.truth.verdict_under(board.solution, &case.task.initial);
                assert!(status.possible.at_least(board.standing.region).contains(truth));
                open.set(open.get() + 1);
            }
            assert!(board.turn.is_some() || board.standing.goal);
        }
        Ok(())
    });
    assert!(open.get() > 50, "{open:?} runs had an open verdict");
}

#[test]
fn play_says_when_it_knows_more_of_the_start_than_the_run_does() {
    let ahead = Cell::new(0);
    for_all_cyclic_cases(1500, |case, rng| {
        let mut options = any_options(rng);
        options.solution = options.solution.filter(|_| rng.u8(..3) > 0).or(Some(Concept::Strong));
        for iterations in [0, 1, 2, 4, 8, 16, u32::MAX] {
            let mut table = Table::new(case.task.clone(), &options, iterations);
            let (status, query) = (table.run.status(), table.query(Environment::Adversarial));
            for board in [table.play.board(&table.run, &query, false).answer, table.ask(&query)] {
                let Standing { region, open, goal, .. } = board.standing;
                let agrees = match open {
                    true => status.possible.worst() == Some(region),
                    false => goal || [Verdict::Unknown, status.verdict].contains(&region),
                };
                assert_eq!(board.ahead_of_run, !agrees, "{status:?} beside {:?}", board.standing);
                ahead.set(ahead.get() + u32::from(!agrees));
            }
        }
        Ok(())
    });
    assert!(ahead.get() > 50, "{ahead:?}");
}

#[test]
fn a_cyclic_task_is_explained_by_a_loop_and_a_weak_one_by_its_risk() {
    let [loops, dead_ends, unfair] = [(); 3].map(|()| Cell::new(0));
    for_all_cyclic_cases(1500, |case, rng| {
        let mut table = Table::new(case.task.clone(), &any_options(rng), u32::MAX);
        let solution = table.run.status().solution;
        let counter = match settled(|| table.play.explain(&table.run, true)).unwrap() {
            Explanation::Cyclic { held, won } => {
                assert_eq!(won.ending, Ending::Goal);
                let Ending::Loop { back_to } = held.ending else {
                    assert_eq!((held.ending, solution), (Ending::Goal, Concept::Cyclic));
                    return Ok(());
                };
                let earlier = &held.moves[..back_to as usize];
                assert_eq!(state_after(case, earlier), state_after(case, &held.moves));
                &loops
            }
            Explanation::Weak { lost, won, risk } => {
                assert_eq!(won.ending, Ending::Goal);
                let last = case.truth.verdict_under(solution, &state_after(case, &lost.moves));
                match risk.unwrap() {
                    Risk::DeadEnd => {
                        assert_eq!((lost.ending, last), (Ending::Losing, Verdict::Losing));
                        assert!(lost.steps.iter().all(|step| step.by_policy));
                        &dead_ends
                    }
                    Risk::Unfair { actions } => {
                        assert!(!actions.is_empty() && last == Verdict::Weak);
                        assert!(matches!(lost.ending, Ending::Loop { .. }));
                        &unfair
                    }
                    Risk::Hidden => panic!("the task is small"),
                }
            }
            _ => return Ok(()),
        };
        counter.set(counter.get() + 1);
        Ok(())
    });
    let counts = [loops, dead_ends, unfair].map(Cell::into_inner);
    assert!(counts.iter().all(|&count| count > scaled(10)), "{counts:?}");
}
