//! The lanes of a phase: ways of deciding a state that take turns over one basis.

mod cyclic_guide;
mod guide;
mod lane;
mod mutexes;
mod pool;
mod probes;
mod scout;

pub use lane::{Lane, Purpose, Shared, Turn};

use super::options::{Options, Strategy};
use crate::policy::{Concept, Phase};
use crate::solver::sets::Context;

/// The lanes that the options give to a phase. The first has the first turn.
pub fn of_phase(cx: &Context, options: &Options, phase: Phase) -> Vec<Box<dyn Lane>> {
    let (is_auto, switches) = (options.strategy == Strategy::Auto, &options.switches);
    let mut lanes: Vec<Box<dyn Lane>> = Vec::new();
    // The cyclic phase needs h² only in its rounds, and the weak phase comes before those.
    if phase != Phase::Cyclic {
        lanes.push(Box::new(mutexes::MutexLane));
    }
    lanes.push(Box::new(pool::PoolLane::new(!is_auto)));
    let (has_probes, has_guide) =
        (is_auto && switches.goal_probes, is_auto && switches.forward_guide);
    let mut add = |is_wanted: bool, lane: Box<dyn Lane>| lanes.extend(is_wanted.then_some(lane));
    match phase {
        Phase::Strong => {
            add(has_probes, Box::new(probes::ProbeLane::new(cx)));
            add(has_guide, Box::<guide::GuideLane>::default());
        }
        Phase::Cyclic => add(has_guide, Box::<cyclic_guide::CyclicGuideLane>::default()),
        Phase::Weak => {
            // Links rest on the order in which `strong` selects.
            let has_scout = has_guide && options.concept(&cx.task) != Concept::Strong;
            add(has_scout, Box::<scout::ScoutLane>::default());
            add(has_guide, Box::<guide::GuideLane>::default());
        }
    }
    lanes
}
