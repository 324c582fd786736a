//! What may be asked about a goal, an action or a regression that does not work.

use crate::explain::Obstacles;
use crate::session::play::{Finding, ObjectionQuery, Objections};
use crate::session::watch::{HindranceQuery, Hindrances};

super::queries! {
    session |s| {
        obstacles() -> Option<Obstacles> = s.find_obstacles().cloned();
        obstacle_trail(start: Vec<u32>) -> Vec<u32> =
            s.obstacles.as_ref().map_or_else(Vec::new, |found| found.trail(&start));
        objections(query: ObjectionQuery, may_search: bool) -> Finding<Objections> =
            s.play.objections(&s.solver, &query, may_search && super::play::has_room());
        hindrances(query: HindranceQuery) -> Option<Hindrances> =
            s.watch.hindrances(&s.solver, &query);
    }
    free {}
}
