//! What the play view, the verdict and the lessons may ask.

use crate::policy::Phase;
use crate::session::play::{
    Alternatives, AutomatonPicture, Board, BoardQuery, Explanation, Finding, PlayMove, Score,
    SelectedSet, WorstCase, selected_set,
};

super::queries! {
    session |s| {
        board(query: BoardQuery, may_search: bool) -> Finding<Board> =
            s.play.board(&s.solver, &query, may_search && has_room());
        alternatives(moves: Vec<PlayMove>, may_search: bool) -> Finding<Alternatives> =
            s.play.alternatives(&s.solver, &moves, may_search && has_room());
        explanation(may_search: bool) -> Finding<Option<Explanation>> =
            s.play.explain(&s.solver, may_search && has_room());
        worst_case() -> Option<WorstCase> =
            s.play.worst_case(&s.solver, s.options.strategy, has_room());
        trials(seed: u32) -> Finding<Vec<Score>> =
            s.play.trials(&s.solver, &s.options, seed, has_room());
        last_label(moves: Vec<PlayMove>) -> Option<String> = s.play.last_label(&s.solver, &moves);
        automaton(moves: Vec<PlayMove>, part: u32) -> Option<AutomatonPicture> =
            s.play.automaton(&s.solver, &moves, part);
        selected_set(phase: Phase, atoms: Vec<String>) -> Option<SelectedSet> =
            selected_set(&s.solver, phase, &atoms);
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
