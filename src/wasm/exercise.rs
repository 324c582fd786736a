//! What the exercises may ask.

use crate::agent::{PlayMove, Provisional};
use crate::policy::Verdict;
use crate::session::Session;
use crate::session::exercise::{
    self, Arena, PolicyMark, RegressionFault, RegressionQuestion, RemovalQuestion, WrongColour,
    WrongRemoval,
};

super::queries! {
    session |s| {
        regression_question(from: u32) -> Option<RegressionQuestion> =
            exercise::regression_question(&s.solver, from);
        mark_regression(from: u32, answer: Vec<String>) -> Option<RegressionFault> =
            exercise::mark_regression(&s.solver, from, &answer);
        removal_question(from: u32) -> Option<RemovalQuestion> =
            exercise::removal_question(&s.solver, from);
        mark_removal(from: u32, answer: Vec<u32>) -> Vec<WrongRemoval> =
            exercise::mark_removal(&s.solver, from, &answer);
        arena(moves: Vec<PlayMove>, may_search: bool) -> Provisional<Option<Arena>> =
            arena(s, &moves, may_search && super::play::has_room());
        mark_colours(moves: Vec<PlayMove>, answer: Vec<Verdict>) -> Option<Vec<WrongColour>> =
            arena(s, &moves, false).answer.map(|arena| exercise::mark_colours(&arena, &answer));
        mark_policy(moves: Vec<PlayMove>, answer: Vec<Option<u32>>) -> Option<PolicyMark> =
            arena(s, &moves, false).answer.map(|arena| exercise::mark_policy(s.solver.task(), &arena, &answer));
    }
    free {}
}

/// The arena that starts where the moves end.
fn arena(s: &mut Session, moves: &[PlayMove], may_search: bool) -> Provisional<Option<Arena>> {
    s.arenas.starting_in(&s.solver, s.play.replay(&s.solver, moves).last(), may_search)
}
