//! What the pictures of the world, the whole policy and the whole run may ask.

use crate::agent::{Decision, PlayMove};
use crate::session::matrix::{self, Bins, MatrixRows, Removals, Tile, TileQuery};
use crate::session::policy_graph::{
    PlayedSets, PolicyChanges, PolicyGraph, played_sets, policy_changes, policy_graph,
};
use crate::session::world::{PolicyMoves, Scene, SetScenes};
use crate::solver::SetId;
use crate::world::{Plan, Wish};

super::queries! {
    session |s| {
        world_plan(wishes: Vec<Wish>) -> Plan =
            s.world.painter(&s.sources, s.solver.task(), &wishes).plan();
        // This much of the plan, which for a large map takes the page long to receive.
        world_is_bare() -> bool = s.world.painter(&s.sources, s.solver.task(), &[]).world.is_bare();
        world_state(wishes: Vec<Wish>, moves: Vec<PlayMove>) -> Scene =
            s.world.painter(&s.sources, s.solver.task(), &wishes).state(&s.play.replay(&s.solver, &moves));
        world_set(wishes: Vec<Wish>, set: SetId) -> Option<SetScenes> =
            s.world.painter(&s.sources, s.solver.task(), &wishes).regression(&s.solver, set);
        world_moves(wishes: Vec<Wish>) -> Option<PolicyMoves> =
            s.world.moves(&s.sources, &s.solver, &wishes, s.improved_plays.as_mut().unwrap_or(s.plays.update(&s.solver)));

        // A busy run proves more between any two calls, so it is not always the latest that is wanted.
        policy_graph(latest: bool) -> Option<PolicyGraph> = {
            let own = if latest { s.plays.update(&s.solver) } else { &mut s.plays };
            policy_graph(&s.solver, s.improved_plays.as_mut().unwrap_or(own))
        };
        policy_decision(moves: Vec<PlayMove>) -> Decision =
            s.improved_plays.as_ref().unwrap_or(&s.plays).book.decide(&s.solver, s.play.replay(&s.solver, &moves).last());
        improved_instruction(number: SetId) -> Option<Vec<String>> = s.improved_plays.as_ref()
            .and_then(|plays| plays.book.numbered(number))
            .map(|(_, own)| s.solver.task().atom_names(own.when.iter().copied()));
        policy_changes() -> Option<PolicyChanges> = s.improved_plays.as_mut()
            .and_then(|new| policy_changes(&s.solver, s.plays.update(&s.solver), new));
        played_sets() -> Option<PlayedSets> = played_sets(&s.solver, s.plays.update(&s.solver));

        matrix_rows(columns: u32) -> Option<MatrixRows> = s.matrix.rows(&s.solver, columns);
        matrix_tile(query: TileQuery) -> Tile = matrix::tile(&s.solver, &s.matrix, &query);
        matrix_removals(bins: Bins, at: u32) -> Removals = matrix::removals(&s.solver, bins, at);
        matrix_set(column: u32) -> Option<SetId> = matrix::set_at(&s.solver, column);
        matrix_column(set: SetId) -> Option<u32> = matrix::column_of(&s.solver, set);
    }
    free {}
}
