//! The lanes of a phase: ways of deciding a state that take turns over one basis.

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
    let mut lanes: Vec<Box<dyn Lane>> =
        vec![Box::new(mutexes::MutexLane), Box::new(pool::PoolLane::new(!is_auto))];
    let (has_probes, has_guide) = match phase {
        Phase::Strong => (switches.goal_probes, switches.forward_guide),
        Phase::Weak => (false, switches.forward_guide),
    };
    if is_auto && has_probes {
        lanes.push(Box::new(probes::ProbeLane::new(cx)));
    }
    if is_auto && has_guide {
        lanes.push(Box::new(guide::GuideLane::default()));
    }
    lanes
}
