//! What the play view, the verdict and the lessons may ask.

use crate::agent::{PlayMove, Provisional};
use crate::explain::{ObstacleOutline, Obstacles, Trail};
use crate::improve::{Forecast, Score};
use crate::session::play::{
    self, AutomatonPicture, Board, BoardQuery, Explanation, ObjectionQuery, Objections, WorstCase,
};
use crate::task::ActionId;

super::queries! {
    session |s| {
        board(query: BoardQuery, may_search: bool) -> Provisional<Board> =
            s.play.board(&s.solver, &query, may_search && has_room());
        objections(query: ObjectionQuery, may_search: bool) -> Provisional<Objections> =
            s.play.objections(&s.solver, &query, may_search && has_room());
        explanation(may_search: bool) -> Provisional<Option<Explanation>> =
            s.play.explain(&s.solver, may_search && has_room());
        worst_case() -> Option<WorstCase> =
            s.play.worst_case(&s.solver, s.options.strategy, has_room());
        forecast(moves: Vec<PlayMove>, actions: Vec<ActionId>) -> Option<Forecast> =
            s.play.forecast(&s.solver, &moves, actions, has_room());
        random_play(moves: Vec<PlayMove>, seed: u32) -> Option<Vec<PlayMove>> =
            s.play.random_play(&s.solver, &moves, seed, has_room());
        scores() -> Provisional<Vec<Score>> =
            s.comparison.advance(&s.solver, &s.options, &s.improver, has_room());
        last_label(moves: Vec<PlayMove>) -> Option<String> =
            play::last_label(s.solver.task(), &s.play.replay(&s.solver, &moves), moves.len());
        automaton(moves: Vec<PlayMove>, part: u32) -> Option<AutomatonPicture> =
            play::automaton(s.solver.task(), s.play.replay(&s.solver, &moves).last(), part);

        obstacles() -> Option<ObstacleOutline> = s.find_obstacles().map(Obstacles::outline);
        obstacle_trail(idle: Option<u32>, start: Option<Vec<u32>>) -> Option<Trail> =
            s.obstacles.as_ref().and_then(|found| found.tell(idle, start));
    }
    free {
        fresh_seed() -> Option<u32> = fresh_seed();
    }
}

/// For a random environment: short enough to read out to a class. `None` without a source of chance.
fn fresh_seed() -> Option<u32> {
    #[cfg(target_arch = "wasm32")]
    return getrandom::u32().ok().map(|bits| bits % 100_000);
    #[cfg(not(target_arch = "wasm32"))]
    None
}

/// The second solver shares the run's memory, and must not take the run down with it.
pub(super) fn has_room() -> bool {
    #[cfg(target_arch = "wasm32")]
    return !super::memory::nearly_full();
    #[cfg(not(target_arch = "wasm32"))]
    true
}
