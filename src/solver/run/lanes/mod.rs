//! The lanes of a phase: ways of deciding a state that take turns over one basis.

mod cyclic_guide;
mod guide;
mod lane;
mod mutexes;
mod pool;
mod probes;

pub use lane::{Lane, Purpose, Shared, Turn};

use super::options::{Options, Strategy};
use crate::policy::Phase;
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
    let (probes, guide): (Option<Box<dyn Lane>>, Box<dyn Lane>) = match phase {
        Phase::Strong => {
            (Some(Box::new(probes::ProbeLane::new(cx))), Box::<guide::GuideLane>::default())
        }
        Phase::Cyclic => (None, Box::<cyclic_guide::CyclicGuideLane>::default()),
        Phase::Weak => (None, Box::<guide::GuideLane>::default()),
    };
    lanes.extend(probes.filter(|_| is_auto && switches.goal_probes));
    lanes.extend((is_auto && switches.forward_guide).then_some(guide));
    lanes
}
