//! What the pictures of the whole policy and the whole run may ask.

use crate::session::graph::{PlayedSets, PolicyGraph, Stop};
use crate::session::matrix::{self, Bins, MatrixRows, Removals, Tile, TileQuery};
use crate::session::play::PlayMove;
use crate::solver::SetId;

super::queries! {
    session |s| {
        policy_graph(latest: bool) -> Option<PolicyGraph> = s.chart.graph(&s.solver, latest);
        policy_stop(moves: Vec<PlayMove>) -> Stop =
            s.chart.stop(&s.solver, &s.play.states(&s.solver, &moves));
        played_sets() -> Option<PlayedSets> = s.chart.played(&s.solver);

        matrix_rows(columns: u32) -> Option<MatrixRows> = s.matrix.rows(&s.solver, columns);
        matrix_tile(query: TileQuery) -> Tile = s.matrix.tile(&s.solver, &query);
        matrix_removals(bins: Bins, at: u32) -> Removals = matrix::removals(&s.solver, bins, at);
        matrix_set(column: u32) -> Option<SetId> = matrix::set_at(&s.solver, column);
        matrix_column(set: SetId) -> Option<u32> = matrix::column_of(&s.solver, set);
    }
    free {}
}
