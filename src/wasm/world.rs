//! What the pictures of the world may ask.

use crate::session::play::PlayMove;
use crate::session::world::{PolicyMoves, Scene, SetScenes, Subject};
use crate::solver::SetId;
use crate::world::{Plan, Wish};

super::queries! {
    session |s| {
        world_plan(wishes: Vec<Wish>) -> Plan =
            s.world.plan(Subject { sources: &s.sources, run: &s.solver, wishes: &wishes });
        world_is_bare() -> bool =
            s.world.is_bare(Subject { sources: &s.sources, run: &s.solver, wishes: &[] });
        world_state(wishes: Vec<Wish>, moves: Vec<PlayMove>) -> Scene = s.world.state(
            Subject { sources: &s.sources, run: &s.solver, wishes: &wishes },
            &s.play.states(&s.solver, &moves),
        );
        world_set(wishes: Vec<Wish>, set: SetId) -> Option<SetScenes> =
            s.world.set(Subject { sources: &s.sources, run: &s.solver, wishes: &wishes }, set);
        world_moves(wishes: Vec<Wish>) -> Option<PolicyMoves> =
            s.world.moves(Subject { sources: &s.sources, run: &s.solver, wishes: &wishes });
    }
    free {}
}
